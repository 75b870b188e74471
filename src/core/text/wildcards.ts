import { escapePattern } from "./pattern.js";

/** Matches a whole name or path. `*` stands for any text but a slash, and `**` for any folders. */
export function wildcardPattern(text: string): RegExp {
  const source = text
    .split(/(\*\*+\/|\*+)/)
    .map((part, at) => {
      if (at % 2 === 0) return escapePattern(part);
      if (part === "*") return "[^/]*";
      return part.endsWith("/") ? "(?:.*/)?" : ".*";
    })
    .join("");
  return new RegExp(`^${source}$`);
}

/** A test for the names that match one of these, and none of those that start with `!`. */
export function matchesWildcards(list: readonly string[]): (...names: string[]) => boolean {
  const patterns = (negated: boolean) =>
    list
      .filter((text) => text.startsWith("!") === negated)
      .map((text) => wildcardPattern(text.slice(Number(negated))));
  const [included, excluded] = [patterns(false), patterns(true)];
  return (...names) => {
    const matches = (pattern: RegExp) => names.some((name) => pattern.test(name));
    return included.some(matches) && !excluded.some(matches);
  };
}
