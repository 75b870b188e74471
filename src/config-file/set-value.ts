import {
  CST,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  Lexer,
  parseDocument,
  stringify,
  type Pair,
  type YAMLMap,
} from "yaml";
import { printableJson } from "../core/text/printable.js";

/** "block" is YAML on several lines, and "flow" is YAML on one line with every text in quotes. */
export type ValueStyle = "block" | "flow" | "json";

/**
 * Sets one value in YAML or JSON text. Printing the parsed document again would change its layout,
 * so only the text of that value is replaced. With `ascii`, other characters are written as escapes.
 */
export function setValue(
  text: string,
  path: readonly string[],
  value: unknown,
  style: ValueStyle,
  ascii: boolean,
): string {
  const mark = /^(?:\uFEFF|\xEF\xBB\xBF)/.exec(text)?.[0] ?? "";
  return mark + new ValueWriter(text.slice(mark.length), style, ascii).set(path, value);
}

class ValueWriter {
  /** The text as the configuration's parser sees it, but with the same offsets as the file. */
  readonly #plain: string;
  readonly #lineEnd: string;
  /** One level of indentation. */
  readonly #step: string;

  constructor(
    private readonly text: string,
    private readonly style: ValueStyle,
    private readonly ascii: boolean,
  ) {
    this.#plain = text.replace(/\r(?!\n)/g, "\n").replace(/[\u00A0\u202F]/g, " ");
    this.#lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
    const indented = style === "json" ? /^[ \t]+(?=")/m : /(?<=^\S.*\r?\n) +(?=[^\s#])/m;
    this.#step = indented.exec(this.#plain)?.[0] ?? "  ";
  }

  set(path: readonly string[], value: unknown): string {
    const nested = (depth: number) =>
      path.slice(depth).reduceRight((inner, key) => ({ [key]: inner }), value);
    let map = parseDocument(this.#plain, { uniqueKeys: false }).contents as unknown;
    if (!isMap(map)) return this.#fillEmptyFile(nested(0));

    for (let depth = 0; isMap(map); depth++) {
      const key = path[depth] ?? "";
      const pair = map.items.find((item) => isScalar(item.key) && item.key.source === key);
      if (!pair) return this.#add(map, key, nested(depth + 1));
      if (depth === path.length - 1 || !isMap(pair.value))
        return this.#replace(map, pair, nested(depth + 1));
      map = pair.value;
    }
    return this.text;
  }

  #fillEmptyFile(settings: unknown): string {
    const added = this.style === "json" ? this.#inline(settings, "") : this.#block(settings, "");
    const { length } = this.text;
    return this.#splice(length, length, `${/[^\n]$/.test(this.#plain) ? "\n" : ""}${added}\n`);
  }

  #add(map: YAMLMap, key: string, value: unknown): string {
    const last = map.items.at(-1);
    const name = this.#key(key);
    if (!last) {
      const at = startOf(map) + 1;
      if (this.style !== "json") return this.#splice(at, at, ` ${name}: ${this.#inline(value)} `);
      const outer = this.#indentAt(at);
      const inner = outer + this.#step;
      return this.#splice(at, at, `\n${inner}${name}: ${this.#inline(value, inner)}\n${outer}`);
    }
    const end = this.#endOf(last);
    const indent = this.#indentAt(startOf(last.key));
    const endOfLine = this.#endOfLine(end);
    if (!map.flow)
      return this.#splice(endOfLine, endOfLine, `\n${indent}${name}:${this.#below(value, indent)}`);

    const rest = /^\s*(,)?\s*(?:#.*)?$/.exec(this.#plain.slice(end, endOfLine));
    const oneLine = this.#endOfLine(startOf(map)) >= startOf(last.key);
    if (oneLine || !rest) return this.#splice(end, end, `, ${name}: ${this.#inline(value)}`);
    const pair = `\n${indent}${name}: ${this.#inline(value, indent)}`;
    if (rest[1]) return this.#splice(endOfLine, endOfLine, `${pair},`);
    return this.#splice(end, endOfLine, `,${this.text.slice(end, endOfLine)}${pair}`);
  }

  #replace(map: YAMLMap, pair: Pair, value: unknown): string {
    const [keyStart, start, end] = [startOf(pair.key), startOf(pair.value), this.#endOf(pair)];
    const indent = this.#indentAt(keyStart);
    const endOfKeyLine = this.#endOfLine(keyStart);
    const oneLine = end <= endOfKeyLine;
    const staysInline = isCollection(pair.value) || typeof value === "string";
    if (map.flow || (oneLine && staysInline && start < end))
      return this.#splice(start, end, this.#inline(value, oneLine ? undefined : indent));

    // The comments in the old value may say why it is there, so they stay.
    const colon = this.#plain.indexOf(":", this.#endOf(pair.key)) + 1;
    const endOfLine = this.#endOfLine(end);
    const comments = this.#comments(keyStart - indent.length, endOfLine)
      .map(([from, to]) =>
        to <= endOfKeyLine
          ? ` ${this.text.slice(from, to)}`
          : `\n${indent}${this.#step}${this.text.slice(from, to)}`,
      )
      .join("");
    const added = this.#below(value, indent);
    return this.#splice(
      colon,
      endOfLine,
      added.startsWith("\n") ? comments + added : added + comments,
    );
  }

  /** What follows the colon of a key in a block map. */
  #below(value: unknown, indent: string): string {
    return typeof value === "string" || this.style !== "block"
      ? ` ${this.#inline(value)}`
      : `\n${this.#block(value, indent + this.#step)}`;
  }

  #block(value: unknown, indent: string): string {
    if (this.style !== "block") return indent + this.#inline(value);
    return stringify(value, { indent: Math.max(2, this.#step.length), lineWidth: 0 })
      .trimEnd()
      .replace(/^(?=.)/gm, indent);
  }

  /** JSON takes several lines if `indent` is given. */
  #inline(value: unknown, indent?: string): string {
    if (this.style === "json") {
      const json = JSON.stringify(value, null, indent === undefined ? "" : this.#step);
      return this.#escape(json).replaceAll("\n", `\n${indent ?? ""}`);
    }
    if (value === "skip") return value;
    if (Array.isArray(value)) return `[${value.map((item) => this.#inline(item)).join(", ")}]`;
    if (typeof value !== "object" || value === null) return this.#escape(printableJson(value));
    const pairs = Object.entries(value).map(
      ([key, item]) => `${this.#key(key)}: ${this.#inline(item)}`,
    );
    return `{ ${pairs.join(", ")} }`;
  }

  /** Other programs would read some commit ids as numbers, unless they are in quotes. */
  #key(key: string): string {
    return this.style === "json" ? JSON.stringify(key) : stringify(key).trimEnd();
  }

  /** The parser reads a non-breaking space as a plain one, unless it is an escape. */
  #escape(json: string): string {
    return json.replace(
      this.ascii ? /[^\0-\x7E]/g : /[\u00A0\u202F]/g,
      (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  }

  #comments(start: number, end: number): [from: number, to: number][] {
    const found: [number, number][] = [];
    let [offset, previous] = [start, ""];
    for (const token of new Lexer().lex(this.#plain.slice(start, end))) {
      if (token.startsWith("#") && previous !== CST.SCALAR)
        found.push([offset, offset + token.trimEnd().length]);
      if (![CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(token)) offset += token.length;
      previous = token;
    }
    return found;
  }

  /** Where the text of a node ends. The parser's own range can include the comments below it. */
  #endOf(node: unknown): number {
    if (isPair(node)) return Math.max(this.#endOf(node.key), this.#endOf(node.value));
    if (isCollection(node) && !node.flow) return this.#endOf(node.items.at(-1));
    return isNode(node) ? this.#plain.slice(0, node.range?.[1]).trimEnd().length : 0;
  }

  #endOfLine(offset: number): number {
    return offset + this.#plain.slice(offset).search(/\r?\n|$/);
  }

  #indentAt(offset: number): string {
    const line = this.#plain.slice(this.#plain.lastIndexOf("\n", offset - 1) + 1, offset);
    return /^[ \t]*/.exec(line)?.[0] ?? "";
  }

  #splice(start: number, end: number, added: string): string {
    return this.text.slice(0, start) + added.replaceAll("\n", this.#lineEnd) + this.text.slice(end);
  }
}

function startOf(node: unknown): number {
  return isNode(node) ? (node.range?.[0] ?? 0) : 0;
}
