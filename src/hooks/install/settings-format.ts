import { isDeepStrictEqual } from "node:util";
import { parse as parseJson, stripComments, type ParseError } from "jsonc-parser/lib/esm/main.js";
import { isMap, isNode, isScalar, parse, parseDocument, stringify, type YAMLMap } from "yaml";
import { parseToml } from "../../config-file/parse-toml.js";
import { setValue } from "../../config-file/set-value.js";
import { errorMessage, MkchlogError } from "../../core/diagnostics/error.js";

/** Tells the keys that we added from an empty key that was there before. */
const MARK = " # added by mkchlog";
const BOM = /^\xEF\xBB\xBF/;

/**
 * Adds a value to another tool's YAML, JSON or TOML file, and takes it out again. No other byte
 * changes. The text has one character for each byte.
 */
export class SettingsFormat {
  readonly #type: "yaml" | "json" | "toml";

  constructor(private readonly file: string) {
    this.#type = /\.jsonc?$/.test(file) ? "json" : file.endsWith(".toml") ? "toml" : "yaml";
  }

  get(text: string, path: readonly string[]): unknown {
    try {
      return path.reduce((value, key) => asRecord(value)[key], this.#parse(text));
    } catch (error) {
      throw new MkchlogError(
        "cannot-install",
        `cannot read ${this.file}: ${errorMessage(error)}`,
        "fix that file, and run this command again",
      );
    }
  }

  /** Null if the edit would change another setting too, as below a YAML alias. */
  add(text: string, path: readonly string[], value: unknown): string | null {
    const wanted = withValue(this.get(text, []), path, value);
    const edited = this.#insert(text, path, value);
    try {
      return isDeepStrictEqual(this.#parse(edited), wanted) ? edited : null;
    } catch {
      return null;
    }
  }

  /** Also removes the parents that only held this value, except the first `keep` of them. */
  remove(text: string, path: readonly string[], keep = 0): string {
    if (this.get(text, path) === undefined) return text;
    if (this.#type === "toml") {
      const table = `\\[${path.join("\\.")}\\](?:\\r?\\n[ \\t]*\\w.*)*(?:\\r?\\n)?`;
      return text.replace(new RegExp(`(?:\\r?\\n)?${table}`), "");
    }
    const maps = this.#mapsAlong(text, path);
    const isMarked = (depth: number) => {
      const [start] = rangeOf(pairIn(maps[depth], path[depth])?.key);
      return /^.*/.exec(text.slice(start))?.[0].endsWith(MARK) === true;
    };
    let depth = path.length - 1;
    while (depth > keep && maps[depth]?.items.length === 1 && !isMarked(depth)) depth--;
    const map = maps[depth];
    return map ? this.#removePair(text, map, path[depth]) : text;
  }

  /** These values as the user would write them. */
  print(values: readonly (readonly [path: readonly string[], value: unknown])[]): string {
    if (this.#type === "toml") return values.map((one) => tomlTable(...one)).join("\n\n");
    const all = values.reduce<unknown>((rest, [path, value]) => withValue(rest, path, value), {});
    return this.#type === "json" ? JSON.stringify(all, null, 2) : stringify(all).trimEnd();
  }

  #parse(text: string): unknown {
    const utf8 = Buffer.from(text.replace(BOM, ""), "latin1").toString();
    const errors: ParseError[] = [];
    const parsers = {
      yaml: (): unknown => parse(utf8, { merge: true, logLevel: "error" }),
      json: (): unknown => parseJson(utf8, errors, { allowTrailingComma: true }),
      toml: (): unknown => parseToml(utf8),
    };
    const settings = parsers[this.#type]();
    if (errors[0]) throw new Error(`invalid JSON at character ${errors[0].offset + 1}`);
    // The parsers' objects have different prototypes.
    return JSON.parse(JSON.stringify(settings ?? {}));
  }

  #insert(text: string, path: readonly string[], value: unknown): string {
    const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
    if (this.#type === "toml")
      return text + `\n${this.print([[path, value]])}\n`.replaceAll("\n", lineEnd);

    const maps = this.#mapsAlong(text, path);
    const depth = Math.max(0, maps.length - 1);
    if (this.#type === "json") {
      if (stripComments(text) === text) return setValue(text, path, value, "json", true);
      // setValue does not know JSON's comments. At the start of an object, none is in the way.
      const at = rangeOf(maps[depth])[0] + 1;
      const space = /\r?\n[ \t]*(?=")/.exec(text.slice(at))?.[0] ?? " ";
      const pair = JSON.stringify(withValue({}, path.slice(depth), value)).slice(1, -1);
      return `${text.slice(0, at)}${space}${pair}${maps[depth]?.items.length ? "," : ""}${text.slice(at)}`;
    }

    let edited = setValue(text, path, value, "block", true);
    if (/[^\n]$/.test(text)) edited = edited.replace(/\r?\n$/, "");
    const firstNew = pairIn(maps[depth], path[depth]) ? depth + 1 : depth;
    const map = this.#mapsAlong(edited, path)[firstNew];
    if (!map || map.flow) return edited;
    const afterColon = rangeOf(pairIn(map, path[firstNew])?.key)[1] + 1;
    return edited.slice(0, afterColon) + MARK + edited.slice(afterColon);
  }

  /** The text for the YAML parser, with the same offsets as the file. */
  #plain(text: string): string {
    const plain = text.replace(BOM, "\n\n\n");
    return this.#type === "json" ? blankComments(plain) : plain;
  }

  /** The maps that hold each key of the path, as far as they exist. */
  #mapsAlong(text: string, path: readonly string[]): YAMLMap[] {
    const maps: YAMLMap[] = [];
    let node: unknown = parseDocument(this.#plain(text)).contents;
    for (const key of path) {
      if (!isMap(node)) break;
      maps.push(node);
      node = pairIn(node, key)?.value;
    }
    return maps;
  }

  #removePair(text: string, map: YAMLMap, key: string | undefined): string {
    const plain = this.#plain(text);
    const pair = pairIn(map, key);
    const [keyStart] = rangeOf(pair?.key);
    let last = pair?.value;
    while (isMap(last) && !last.flow) last = last.items.at(-1)?.value;
    const [, end] = rangeOf(last);
    const before = text.slice(0, keyStart);
    const after = text.slice(end);

    if (!map.flow) {
      const above = before.replace(/\r?\n *$/, "");
      const rest = after.replace(/^.*/, "");
      return above + (above === before ? rest.replace(/^\r?\n/, "") : rest);
    }
    const comma = /^\s*,/.exec(plain.slice(end));
    if (comma) return before.trimEnd() + after.slice(comma[0].length);
    if (map.items.length === 1) return before.trimEnd() + after.trimStart();
    const earlier = plain.indexOf(",", rangeOf(map.items.at(-2)?.value)[1]);
    return before.slice(0, earlier) + before.slice(earlier + 1).trimEnd() + after;
  }
}

/** Our own keys need no quotes, and TOML writes our texts and booleans as JSON does. */
function tomlTable(path: readonly string[], table: unknown): string {
  const pairs = Object.entries(asRecord(table)).map(
    ([key, value]) => `${key} = ${JSON.stringify(value)}`,
  );
  return [`[${path.join(".")}]`, ...pairs].join("\n");
}

function blankComments(json: string): string {
  return json.replace(/"(?:[^"\\]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g, (token) =>
    token.startsWith('"') ? token : token.replace(/./g, " "),
  );
}

function asRecord(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

function withValue(settings: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  return { ...asRecord(settings), [key]: withValue(asRecord(settings)[key], rest, value) };
}

function pairIn(map: YAMLMap | undefined, key: string | undefined) {
  return map?.items.find((pair) => isScalar(pair.key) && pair.key.value === key);
}

function rangeOf(node: unknown): readonly [start: number, end: number, ...unknown[]] {
  return (isNode(node) ? node.range : null) ?? [0, 0];
}
