import { basename } from "node:path";
import { isRecord, valueAt } from "../../core/config/json-path.js";
import { parseYaml } from "../../config-file/parse-yaml.js";
import { DEFAULT_SECTIONS } from "../../core/config/sections.js";
import { resolveConfig } from "../../core/config/resolve.js";
import { configError } from "../../core/config/source.js";
import { isKnownType } from "../../core/commit/conventions/conventional/types.js";
import { upperFirst } from "../../core/text/words.js";
import { PRINT_CONFIG_COMMAND } from "./commitlint-files.js";
import { convertParser } from "./commitlint-parser.js";
import { DEFAULT_IGNORES, PRESETS } from "./commitlint-presets.js";
import { convertRule, readRule } from "./commitlint-rules.js";
import { SectionMap, type ConvertedConfig } from "./importer.js";

/** The keys that are converted below, and those that do not change a verdict. */
const KNOWN_KEYS = ["extends", "rules", "parserPreset", "defaultIgnores", "$schema"];
const REASONS = new Map([
  ["ignores", "functions are not run; put patterns in ignore.messages"],
  ["plugins", "plugins are not run; write custom rules with the library"],
  ["prompt", 'for a guided commit, run "mkchlog commit"'],
]);

/** commitlint's settings in this file, or null if it belongs to another tool. */
export function readCommitlintSettings(bytes: Buffer, file: string): object | null {
  const name = basename(file);
  if (/commitlint.*\.[cm]?[jt]s$/.test(name))
    throw configError(
      file,
      "this file is a program, and mkchlog runs none",
      `let commitlint print its settings: ${PRINT_CONFIG_COMMAND}`,
    );
  if (name.endsWith(".toml")) return null;
  const { value } = parseYaml(bytes, file);
  const isManifest = /^package\.(?:json|yaml)$/.test(name);
  const settings = isManifest ? valueAt(value, "commitlint") : value;
  if (!isRecord(settings)) return null;
  const isCommitlint =
    isManifest ||
    name.includes("commitlint") ||
    hasRules(settings) ||
    /commitlint/.test(String(valueAt(settings, "extends")));
  return isCommitlint ? settings : null;
}

function hasRules(tool: object): boolean {
  return Object.values(valueAt(tool, "rules") ?? {}).some(readRule);
}

export function importCommitlint(tool: object): ConvertedConfig & { unconverted: string[] } {
  const unconverted: string[] = [];
  const settings: ConvertedConfig["settings"] = { conventions: ["conventional"], rules: {} };
  // The output of --print-config has the rules of `extends` in it, and commitlint's own defaults.
  const isPrinted = ["formatter", "helpUrl", "prompt", "plugins"].every((key) => key in tool);
  const presets = [valueAt(tool, "extends") ?? []].flat().map(String);

  const rules = {};
  for (const name of isPrinted ? [] : presets) {
    if (PRESETS.has(name)) Object.assign(rules, PRESETS.get(name));
    else
      unconverted.push(
        `extends: ${name} is a program; to get its rules, remove the new configuration and run: ${PRINT_CONFIG_COMMAND}`,
      );
  }
  for (const [name, written] of Object.entries<unknown>(
    Object.assign(rules, valueAt(tool, "rules")),
  )) {
    const rule = readRule(written);
    if (rule === null)
      unconverted.push(`rules.${name}: it is not [level, "always" or "never", value]`);
    else if (!convertRule(name, rule, settings))
      unconverted.push(`rules.${name}: no rule does the same`);
  }

  if (settings.types?.includes("chore") === false)
    unconverted.push('rules.type-enum, for release commits: "chore: release 1.2.3" always passes');

  const parser = valueAt(tool, "parserPreset");
  settings.conventional = convertParser(parser, unconverted);
  setRelatedRules(settings, parser === undefined && presets.length === 0);

  if (valueAt(tool, "defaultIgnores") === false)
    unconverted.push("defaultIgnores: merges, reverts and version commits are never checked");
  else settings.ignore = { messages: DEFAULT_IGNORES };

  for (const [key, value] of Object.entries(tool) as [string, unknown][]) {
    const isEmpty = Object.keys(value ?? {}).length === 0 && typeof value === "object";
    const isDefault =
      isPrinted &&
      (key === "prompt" ||
        /\/@commitlint\/format\/|#what-is-commitlint$/.test(String(value).replaceAll("\\", "/")));
    if (KNOWN_KEYS.includes(key) || isEmpty || isDefault) continue;
    unconverted.push(REASONS.has(key) ? `${key}: ${REASONS.get(key) ?? ""}` : key);
  }
  return {
    sections: sectionsFor(settings.types ?? []),
    settings,
    allowsAnySection: false,
    unconverted,
  };
}

/** Keeps our default rules from rejecting what commitlint accepts, and the other way round. */
function setRelatedRules(settings: ConvertedConfig["settings"], hasDefaultParser: boolean): void {
  const rules = (settings.rules ??= {});
  const typeLevel = rules["missing-type"];
  // commitlint's default parser finds no type in `feat!: …`.
  if (hasDefaultParser && typeLevel) rules["exclamation-mark"] ??= typeLevel;
  if (rules["body-line-length"]) rules["footer-line-length"] ??= "off";
  rules["missing-changelog"] = "off";
  rules["breaking-format"] = "warn";
  if (typeLevel !== "error") rules["invalid-subject"] = "warn";
  if (rules["unknown-type"] !== "error") rules["unknown-section"] = "warn";
}

/** The default sections, and a hidden one for each type of the project's own. */
function sectionsFor(types: readonly string[]): SectionMap {
  const sections = new SectionMap(Object.entries(DEFAULT_SECTIONS));
  for (const type of types) {
    if (!isKnownType(type, resolveConfig()))
      sections.set(type.toLowerCase(), { title: upperFirst(type), hidden: true });
  }
  return sections;
}
