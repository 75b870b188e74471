import { isTextList } from "../../core/config/json-path.js";
import type { WrittenConfig } from "../../core/config/settings.js";
import { LETTER_CASES } from "../../core/rules/letter-case.js";
import type { CommitlintRule } from "./commitlint-presets.js";

type LintSettings = Omit<WrittenConfig, "sections">;

/** Fills in the settings and returns the id of our rule; null if the rule asks nothing; undefined if we have none. */
type Converter = (
  when: "always" | "never",
  value: unknown,
  settings: LintSettings,
) => string | null | undefined;

const only =
  (condition: string, id: string): Converter =>
  (when) =>
    when === condition ? id : undefined;

const length =
  (key: "subject" | "subject-text" | "body-line" | "footer-line"): Converter =>
  (_, value, settings) => {
    // `--print-config json` prints Infinity as null.
    if (value === null || value === "Infinity" || value === ".inf") return null;
    const limit = Number(value);
    if (!Number.isInteger(limit) || limit < 1) return undefined;
    settings.limits = { ...settings.limits, [key]: limit };
    return `${key}-length`;
  };

const letterCase =
  (part: "type" | "scope" | "subject"): Converter =>
  (when, value, settings) => {
    const written: unknown[] = [value ?? []].flat();
    if (written.length === 0) return when === "never" ? null : undefined;
    const names = written.flatMap((name) =>
      LETTER_CASES.filter(
        (known) =>
          typeof name === "string" && name.toLowerCase().replace(/-?case$/, "-case") === known,
      ),
    );
    if (names.length < written.length) return undefined;
    settings.cases = { ...settings.cases, [part]: { [when]: names } };
    return `${part}-case`;
  };

const list =
  (key: "types" | "scopes", id: string): Converter =>
  (when, value = [], settings) => {
    if (!isTextList(value)) return undefined;
    if (value.length === 0 && (key === "scopes" || when === "never")) return null;
    if (when === "never") return undefined;
    settings[key] = value;
    return id;
  };

const fullStop: Converter = (when, value = ".") =>
  when === "never" && value === "." ? "full-stop" : undefined;

const CONVERTERS = new Map<string, Converter>([
  ["type-enum", list("types", "unknown-type")],
  ["type-empty", only("never", "missing-type")],
  ["type-case", letterCase("type")],
  ["scope-enum", list("scopes", "unknown-scope")],
  ["scope-empty", (when) => (when === "never" ? "missing-scope" : "unexpected-scope")],
  ["scope-case", letterCase("scope")],
  // Without a type, commitlint finds no subject either.
  ["subject-empty", only("never", "missing-type")],
  ["subject-case", letterCase("subject")],
  ["subject-max-length", length("subject-text")],
  ["subject-full-stop", fullStop],
  ["subject-exclamation-mark", only("never", "exclamation-mark")],
  ["header-full-stop", fullStop],
  ["header-max-length", length("subject")],
  ["header-trim", () => "subject-whitespace"],
  ["body-leading-blank", only("always", "body-leading-blank")],
  ["body-max-line-length", length("body-line")],
  ["footer-leading-blank", only("always", "footer-leading-blank")],
  ["footer-max-line-length", length("footer-line")],
]);

/** Turns on our rule for one of commitlint's. False if there is none that does the same. */
export function convertRule(
  name: string,
  [level, when = "always", value]: CommitlintRule,
  settings: LintSettings,
): boolean {
  const id = level === 0 ? null : CONVERTERS.get(name)?.(when, value, settings);
  if (id === undefined) return false;
  if (id !== null && settings.rules?.[id] !== "error")
    settings.rules = { ...settings.rules, [id]: level === 2 ? "error" : "warn" };
  return true;
}

/** Null if the value is no rule. Our YAML reader gives numbers as text. */
export function readRule(written: unknown): CommitlintRule | null {
  if (!Array.isArray(written)) return null;
  const [number, when, value] = written as unknown[];
  const level = ([0, 1, 2] as const).find((one) => String(one) === String(number));
  if (level === 0) return [level];
  return level !== undefined && (when === "always" || when === "never")
    ? [level, when, value]
    : null;
}
