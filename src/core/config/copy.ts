import { nearest, suggest } from "../diagnostics/suggest.js";
import { quote } from "../text/words.js";
import { settingNames } from "./check-schema.js";
import type { Config } from "./config.js";
import { configError, PLAIN_OBJECT } from "./source.js";

const SEVERITIES = ["error", "warn", "off"];

/**
 * Compares a copy such as `{ ...config, inherit: "all" }` with the configuration that it was made
 * from. A changed value may be written as in the file, and then goes into `settings`, or be in
 * resolved form already, and then goes into `resolved`. Earlier changes are kept in both.
 * A clone shares no object with the original and may have lost its maps and patterns, so it is
 * compared as JSON.
 */
export function changesInCopy(
  copy: Config,
  original: Config,
  isClone: boolean,
): { settings: object; resolved: Partial<Config> } {
  const { origin } = copy;
  const settings = new Map<string, unknown>(Object.entries(origin.settings));
  const resolved = new Map<string, unknown>(Object.entries(origin.resolved));
  for (const key of new Set([...Object.keys(original), ...Object.keys(copy)])) {
    const value: unknown = Reflect.get(copy, key);
    const before: unknown = Reflect.get(original, key);
    if (key === "origin" || value === before) continue;
    if (isClone && JSON.stringify(value) === JSON.stringify(before)) continue;
    if (value !== undefined && isResolved(key, value, before)) resolved.set(key, value);
    else {
      resolved.delete(key);
      settings.set(key, value);
    }
  }
  checkSeverities(resolved.get("rules") ?? {});
  return { settings: Object.fromEntries(settings), resolved: Object.fromEntries(resolved) };
}

function isResolved(key: string, value: unknown, before: unknown): boolean {
  if (key === "sections") return Array.isArray(value) && value.every(isSection);
  // The schema wants a slash in a custom rule's id, and at least one convention. `Config` does not.
  if (key === "rules") return isObject(value) && !Array.isArray(value);
  if (key === "conventions") return Array.isArray(value) && value.length === 0;
  const names = settingNames();
  if (names.includes(key)) return hasSameShape(value, before);
  // A caller may add keys for its custom rules to read, but a misspelt setting is reported.
  return before !== undefined || nearest(key, names) === undefined;
}

function isSection(value: unknown): boolean {
  return (
    isObject(value) &&
    typeof value.id === "string" &&
    Array.isArray(value.aliases) &&
    Array.isArray(value.subsections) &&
    value.subsections.every(isSection)
  );
}

/** Tells `{ ...config.limits, title: 50 }` from `{ title: 50 }`, which is written as in the file. */
function hasSameShape(value: unknown, before: unknown): boolean {
  if (!isObject(value) || !isObject(before) || kindOf(value) !== kindOf(before)) return false;
  const keys = Object.keys(before);
  return (
    keys.length === Object.keys(value).length &&
    keys.every((key) => key in value && Array.isArray(value[key]) === Array.isArray(before[key]))
  );
}

function checkSeverities(rules: object): void {
  for (const [id, severity] of Object.entries(rules)) {
    const text = String(severity);
    if (severity === undefined || SEVERITIES.includes(text)) continue;
    throw configError(
      PLAIN_OBJECT.locate(["rules", id], "value"),
      `${quote(id)} cannot be ${quote(text)}`,
      suggest(text, SEVERITIES, "values"),
    );
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** Tells maps, arrays and plain objects apart. `instanceof` fails for values from another realm. */
function kindOf(value: object): string {
  return Object.prototype.toString.call(value);
}
