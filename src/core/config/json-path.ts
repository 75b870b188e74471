/** The value at a path in parsed JSON or YAML of unknown shape, or undefined. */
export function valueAt(json: unknown, ...path: string[]): unknown {
  return path.reduce(
    (value, key) => (value as Record<string, unknown> | null | undefined)?.[key],
    json,
  );
}

export function textAt(json: unknown, ...path: string[]): string | null {
  const value = valueAt(json, ...path);
  return typeof value === "string" && value !== "" ? value : null;
}

/** Whether a value is a map of keys, and not a list. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}
