import { join } from "node:path";
import { parse as parseYaml } from "yaml";
import { isRecord, isTextList, valueAt } from "../core/config/json-path.js";
import { brokenFile, errorMessage } from "../core/diagnostics/error.js";
import type { Bump } from "../core/model/changelog.js";
import { quote } from "../core/text/words.js";
import { listFolder } from "../files/plan.js";
import type { SourceFile, WorkTree } from "./source-file.js";

/** A pending change, in the format of the tool Changesets. */
export interface Changeset {
  file: SourceFile;
  /** By the name of the package. */
  bumps: Map<string, Bump>;
  title: string;
  description: string | null;
}

/** What `.changeset/config.json` says about versions. The names may have wildcards. */
export interface ChangesetSettings {
  fixed: string[][];
  linked: string[][];
  ignore: string[];
  versionsPrivate: boolean;
  releasesAllDependents: boolean;
}

/** Changesets itself reads none of these. */
const NO_CHANGESET = /^(?:\.|(?:README|AGENTS|CLAUDE|GEMINI)\.md$)/i;
const PARTS = /^\s*---[ \t]*\n([^]*?)^[ \t]*---[ \t]*$([^]*)/m;
/** The usual line of a changeset. The YAML parser would take long for a thousand files. */
const PLAIN_LINE = /^(["'])([\w@/.-]+)\1: (\w+)\n$/;
/** A line that cannot continue the sentence above it. */
const STARTS_BLOCK = /\n(?=[ \t]*(?:\n|[-*+] |\d+[.)] |[#>|]|```|~~~))/;
const BUMPS = ["major", "minor", "patch", "none"] as const;

/** The pending changesets of the workspace in `base`. */
export function readChangesets(files: WorkTree, base: string): Changeset[] {
  const folder = join(base, ".changeset");
  return listFolder(folder)
    .filter((name) => name.endsWith(".md") && !NO_CHANGESET.test(name))
    .sort()
    .map((name) => {
      const path = join(folder, name);
      const file = files.open(path);
      // The release deletes the file, and that must not be one that a link leads to.
      if (file?.path !== path)
        throw brokenFile(files.name(path), "it is a link", "put the file there");
      return parseChangeset(file);
    });
}

function parseChangeset(file: SourceFile): Changeset {
  const fail = (reason: string) =>
    brokenFile(
      file.name,
      reason,
      'start it with three lines like these:\n---\n"a-package": patch\n---',
    );
  const parts = PARTS.exec(file.text.replaceAll("\r\n", "\n"));
  if (parts?.index !== 0) throw fail("it does not start with a list of packages");
  const [, header = "", rest = ""] = parts;
  const [, , onlyName, onlyBump] = PLAIN_LINE.exec(header) ?? [];
  let listed: unknown;
  try {
    listed = onlyName ? { [onlyName]: onlyBump } : (parseYaml(header, { logLevel: "error" }) ?? {});
  } catch (error) {
    throw fail(errorMessage(error).replace(/:?\n[^]*/, ""));
  }
  if (!isRecord(listed)) throw fail("it does not start with a list of packages");
  const bumps = new Map<string, Bump>();
  for (const [name, value] of Object.entries(listed)) {
    const bump = BUMPS.find((one) => one === value);
    if (!bump) throw fail(`${quote(name)} needs one of ${BUMPS.join(", ")}`);
    bumps.set(name, bump);
  }
  const text = rest.trim();
  const end = STARTS_BLOCK.exec(text)?.index ?? text.length;
  const title = text.slice(0, end).replace(/\s*\n\s*/g, " ");
  return { file, bumps, title, description: text.slice(end).replace(/^\s*\n/, "") || null };
}

/** Null if the workspace in `base` has no such file. */
export function readChangesetSettings(files: WorkTree, base: string): ChangesetSettings | null {
  const file = files.open(join(base, ".changeset", "config.json"));
  if (!file) return null;
  const fail = (reason: string) => brokenFile(file.name, reason);
  let json: unknown;
  try {
    json = JSON.parse(file.text);
  } catch (error) {
    throw fail(errorMessage(error));
  }
  if (!isRecord(json)) throw fail("it is not an object");
  const groups = (key: string) => {
    const value = valueAt(json, key) ?? [];
    if (Array.isArray(value) && value.every(isTextList)) return value;
    throw fail(`"${key}" must hold lists of names, such as [["a", "b"]]`);
  };
  const { ignore = [], privatePackages } = json;
  if (!isTextList(ignore)) throw fail('"ignore" must be a list of names');
  const experimental = json.___experimentalUnsafeOptions_WILL_CHANGE_IN_PATCH;
  return {
    fixed: groups("fixed"),
    linked: groups("linked"),
    ignore,
    versionsPrivate: privatePackages !== false && valueAt(privatePackages, "version") !== false,
    releasesAllDependents: valueAt(experimental, "updateInternalDependents") === "always",
  };
}
