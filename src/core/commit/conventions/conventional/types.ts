import type { Config } from "../../../config/config.js";
import { findSection } from "../../../config/sections.js";

/** The sections that the usual types go to where no id or alias names them. */
const USUAL_SECTIONS = new Map([
  ["feat", ["features", "feature", "added"]],
  ["fix", ["fixes", "fixed", "bug_fixes", "bugs"]],
  ["perf", ["performance"]],
  ["docs", ["doc", "documentation"]],
  ["revert", ["reverts"]],
]);

export function sectionOfType(type: string, config: Config): string | undefined {
  const own = findSection(config, type);
  if (own) return own.id;
  return USUAL_SECTIONS.get(type.toLowerCase())
    ?.map((name) => findSection(config, name))
    .find(Boolean)?.id;
}

/** Whether the type needs no section, because users seldom notice such commits. */
export function isSkippedType(type: string, config: Config): boolean {
  return config.conventional.skippedTypes.includes(type.toLowerCase());
}

export function isKnownType(type: string, config: Config): boolean {
  return isSkippedType(type, config) || sectionOfType(type, config) !== undefined;
}
