/** Compiles a user's regular expression; `(?P<name>…)` and leading flags like `(?i)` work too. */
export function compilePattern(source: string, flags = ""): RegExp {
  const inline = /^\(\?([ims]+)\)/.exec(source);
  const body = source.slice(inline?.[0].length ?? 0).replaceAll("(?P<", "(?<");
  const unicode = /\\[pPu]\{/.test(body) ? "u" : "";
  return new RegExp(body, [...new Set(flags + unicode + (inline?.[1] ?? ""))].join(""));
}

/** Rewrites Rust's and Go's escapes for characters, `\U0001F300`, `\x{1F300}` and `\pL`, as JavaScript's. */
export function withCodePointEscapes(source: string): string {
  return source.replace(
    /\\(?:U([\dA-Fa-f]{8})|[xU]\{([\dA-Fa-f]+)\}|([pP][A-Z])|.)/g,
    (all, fixed?: string, braced?: string, property?: string) => {
      if (property) return `\\${property.charAt(0)}{${property.charAt(1)}}`;
      const digits = fixed ?? braced;
      return digits === undefined ? all : `\\u{${digits.replace(/^0+(?=.)/, "")}}`;
    },
  );
}

/** Whether JavaScript can read the pattern, and reads it as Rust and Go do. */
export function isPortable(source: string): boolean {
  try {
    compilePattern(source);
    return !/\[\[:|\\[Az]/.test(source);
  } catch {
    return false;
  }
}

export function escapePattern(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
}

export interface Replacement {
  pattern: RegExp;
  replace: string;
}

/** A replacement may name groups as JavaScript does, or as Rust and Go do: `$name`, `${1}`, `$0`. */
export function compileReplacement(pattern: RegExp, replace: string): Replacement {
  const translated = replace.replace(
    /\$\$|\$\{(\w+)\}|\$(\w+)/g,
    (all, braced?: string, bare?: string) => {
      const name = braced ?? bare;
      if (name === undefined) return all;
      if (name === "0") return "$&";
      if (/^\d+$/.test(name)) return `$${name.padStart(2, "0")}`;
      return pattern.source.includes(`(?<${name}>`) ? `$<${name}>` : all;
    },
  );
  return { pattern, replace: translated };
}

/** Whether a replacement names a group, as in `$1`. */
export function usesGroups(replace: string): boolean {
  return /\$[\w{]/.test(replace);
}

export function applyReplacements(text: string, replacements: readonly Replacement[]): string {
  return replacements.reduce(
    (result, { pattern, replace }) => result.replace(pattern, replace),
    text,
  );
}
