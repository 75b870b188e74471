import { isTextList, valueAt } from "../../core/config/json-path.js";
import type { WrittenConventional } from "../../core/config/settings.js";

const KNOWN_PRESET = /^(?:conventional-changelog-)?(?:conventionalcommits|angular)$/;
const USUAL_GROUPS = ["type", "scope", "subject"];
/** These only tell which text is a revert or an issue, which no converted rule asks. */
const UNUSED_OPTIONS = ["headerCorrespondence", "revertPattern", "revertCorrespondence"];

/** Converts `parserPreset`, and adds what it cannot convert to `unconverted`. */
export function convertParser(preset: unknown, unconverted: string[]): WrittenConventional {
  const name = typeof preset === "string" ? preset : valueAt(preset, "name");
  const isKnown = typeof name === "string" && KNOWN_PRESET.test(name);
  if (name !== undefined && !isKnown)
    unconverted.push("parserPreset: it is a program; set conventional.pattern instead");
  if (valueAt(preset, "presetConfig") !== undefined) unconverted.push("parserPreset.presetConfig");

  const settings: WrittenConventional = {};
  const options = valueAt(preset, "parserOpts") ?? {};
  for (const [key, value] of Object.entries(options) as [string, unknown][]) {
    const path = `parserPreset.parserOpts.${key}`;
    if (key === "noteKeywords" && isTextList(value)) settings["breaking-keywords"] = value;
    else if (key === "headerPattern" && typeof value === "string") {
      const groups = valueAt(options, "headerCorrespondence");
      const pattern = nameGroups(value, isTextList(groups) ? groups : USUAL_GROUPS);
      if (pattern === null)
        unconverted.push(`${path}: it is invalid, or has no group for the subject`);
      else settings.pattern = pattern;
    } else if (/^(?:header|breakingHeader)Pattern$/.test(key) && typeof value !== "string") {
      if (!isKnown)
        unconverted.push(
          `${path}: JSON does not show it; if it is not "type(scope): subject", set conventional.pattern`,
        );
    } else if (!UNUSED_OPTIONS.includes(key) && !(key === "issuePrefixes" && String(value) === "#"))
      unconverted.push(path);
  }
  return settings;
}

/** commitlint names the groups of a pattern in a separate list. Null if the result is of no use. */
function nameGroups(pattern: string, names: readonly string[]): string | null {
  let index = 0;
  const named = pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?<\w+>|(?!\?))/g, (token) => {
    if (!token.startsWith("(")) return token;
    const name = names[index++] ?? "";
    return [...USUAL_GROUPS, "breaking"].includes(name) ? `(?<${name}>` : "(";
  });
  try {
    return new RegExp(named).source.includes("(?<subject>") ? named : null;
  } catch {
    return null;
  }
}
