import { compareVersions, parseVersion, type Version } from "../core/model/version.js";
import type { LocalDependency, Manifest, RangeUpdate } from "./manifest.js";
import { lockedFromRegistry, normalName } from "./python-locks.js";
import type { SourceFile, WorkTree } from "./source-file.js";
import { asPep440 } from "./spelling.js";

type Pin = Pick<LocalDependency, "kind" | "range"> & { name: string };

/** The name and the range in `core[cli] (>=1.0, <2) ; python_version < "3.12"`. */
const REQUIREMENT = /^\s*([\w.-]+)\s*(?:\[[^\]]*\])?[\s(]*([<>=!~][^;)]*[^;)\s])/d;
/** One condition of a range. Poetry also has `^`, `~` and a bare version. */
const CONDITION = /^(\s*(===?|[~!<>]=|[<>^~]|)\s*)(\d[\w.+-]*?)(\.\*)?(\s*)$/;

/** What a package asks of the others, which Python finds by name. */
export function pythonDependencies(
  files: WorkTree,
  owner: Manifest,
  siblings: Manifest[],
): LocalDependency[] {
  const pins = [...listedPins(owner.file), ...poetryPins(owner.file)];
  const names = pins.length > 0 ? siblings.map(({ name }) => normalName(name ?? "")) : [];
  return pins.flatMap(({ name, ...pin }) => {
    const target = siblings[names.indexOf(name)];
    return target && !lockedFromRegistry(files, owner).has(name) ? { ...pin, target } : [];
  });
}

/** A wide range is usual in Python. So one that fits is raised only if it starts at the old version. */
export function updatePin(
  { range: { text } }: Pick<LocalDependency, "range">,
  from: string,
  to: string,
): RangeUpdate | null {
  const [old, next] = [from, to].map(readPep440);
  const written = text.split(",");
  const conditions = written.flatMap((part) => readCondition(part) ?? []);
  if (!old || !next || conditions.length < written.length) return null;
  if (!conditions.every((one) => accepts(one, old))) return null;
  const namesOld = conditions.some(({ version }) => compareVersions(version, old) === 0);
  const fits = conditions.every((one) => accepts(one, next)) && !(namesOld && old.pre !== null);
  if (fits && !namesOld) return null;
  const raised = conditions.flatMap((one) => raise(one, next) ?? []).join(",");
  return { fits, kept: text, raised: raised.trimStart() || `>=${next.text}` };
}

function listedPins(file: SourceFile): Pin[] {
  const each = (...keys: string[]) => file.keys(...keys).map((key) => [...keys, key]);
  const ofUv = ["dev", "constraint", "override"].map((key) => [
    "tool",
    "uv",
    `${key}-dependencies`,
  ]);
  const lists = [
    ["project", "dependencies"],
    ...each("project", "optional-dependencies"),
    ...each("dependency-groups"),
    ...ofUv,
  ];
  return lists.flatMap((list) =>
    each(...list)
      .flatMap((keys) => file.place(...keys))
      .flatMap(({ range: { start, end } }): Pin[] => {
        const match = REQUIREMENT.exec(file.text.slice(start, end));
        const [, name, text] = match ?? [];
        if (!name || !text) return [];
        const at = start + (match?.indices?.[2]?.[0] ?? 0);
        const range = { file, range: { start: at, end: at + text.length }, text };
        return [{ name: normalName(name), kind: list[0] === "project" ? "normal" : "dev", range }];
      }),
  );
}

function poetryPins(file: SourceFile): Pin[] {
  const groups = file.keys("tool", "poetry", "group").map((key) => ["group", key, "dependencies"]);
  return [["dependencies"], ["dev-dependencies"], ...groups].flatMap((table) =>
    file.keys("tool", "poetry", ...table).flatMap((name) => {
      const keys = ["tool", "poetry", ...table, name];
      const kind = table[0] === "dependencies" ? "normal" : "dev";
      const ranges = [...file.place(...keys), ...file.place(...keys, "version")];
      return ranges.map((range): Pin => ({ name: normalName(name), kind, range }));
    }),
  );
}

interface Condition {
  text: string;
  operator: string;
  version: Version;
  /** It ends in `.*`. */
  isPrefix: boolean;
  /** The same condition with another version. */
  with(version: string): string;
}

function readCondition(text: string): Condition | null {
  const [, before = "", operator = "", number = "", star = "", after = ""] =
    CONDITION.exec(text) ?? [];
  const version = readPep440(number);
  const withVersion = (other: string) => before + other + star + after;
  return version && { text, operator, version, isPrefix: star !== "", with: withVersion };
}

function readPep440(text: string): Version | null {
  return parseVersion(asPep440(text) ?? "");
}

function accepts({ operator, version, isPrefix }: Condition, other: Version): boolean {
  const { numbers } = version;
  const order = compareVersions(other, version);
  const shares = (count: number) =>
    numbers.slice(0, count).every((number, index) => number === (other.numbers[index] ?? 0));
  const isEqual = isPrefix ? shares(numbers.length) : order === 0;
  const results: Record<string, boolean> = {
    "!=": !isEqual,
    ">=": order >= 0,
    ">": order > 0,
    "<=": order <= 0,
    // `<2` does not accept 2.0.0rc1.
    "<": order < 0 && (version.pre !== null || !shares(Infinity)),
    "~=": order >= 0 && shares(numbers.length - 1),
    "~": order >= 0 && shares(2),
    "^": order >= 0 && shares(numbers.findIndex(Boolean) + 1 || numbers.length),
  };
  return results[operator] ?? isEqual;
}

/** Null for a condition that only excludes the new version. */
function raise(condition: Condition, next: Version): string | null {
  const { text, operator, version, isPrefix } = condition;
  if (/^[<!]/.test(operator) && accepts(condition, next)) return text;
  if (operator === "!=") return null;
  if (operator === ">") return condition.with(next.text).replace(">", ">=");
  const numbers = version.numbers.map((_, index) => next.numbers[index] ?? 0);
  if (operator === "<") {
    // `<0.5.0` becomes `<0.6.0`: the limit stays at the same place.
    const place = Math.max(version.numbers.findLastIndex(Boolean), 0);
    const limit = numbers.map((number, at) => (at < place ? number : at > place ? 0 : number + 1));
    return condition.with(limit.join("."));
  }
  // The count of numbers says how wide these are.
  const keepsLength = isPrefix || (operator === "~=" && next.pre === null);
  return condition.with(keepsLength ? numbers.join(".") : next.text.replace(/\+.*/, ""));
}
