import { Untranslatable } from "../tree.js";
import { STRING, TagReader, type TeraExpression } from "./parse-expression.js";

export type TeraNode = { line: number } & (
  | { kind: "text" | "comment"; text: string }
  | { kind: "output"; value: TeraExpression }
  | { kind: "set"; name: string; value: TeraExpression; global: boolean }
  | { kind: "if"; branches: TeraBranch[]; otherwise: TeraNode[] }
  | { kind: "for"; names: string[]; list: TeraExpression; body: TeraNode[]; otherwise: TeraNode[] }
  | { kind: "break" | "continue" }
);

interface TeraBranch {
  line: number;
  test: TeraExpression;
  body: TeraNode[];
}

export interface TeraMacro {
  /** Each with its default. */
  parameters: (readonly [string, TeraExpression | undefined])[];
  body: TeraNode[];
}

export interface TeraTemplate {
  nodes: TeraNode[];
  macros: Map<string, TeraMacro>;
}

interface Token {
  kind: "text" | "comment" | "output" | "tag";
  text: string;
  line: number;
}

const INSIDE = `((?:${STRING}|[^"'\`])*?)`;
const MARKUP: [Token["kind"], RegExp][] = [
  ["text", /\{%-?\s*raw\s*(?:-%\}\s*|%\})([^]*?)(?:\s*\{%-|\{%)\s*endraw\s*(-?)%\}/y],
  ["comment", /\{#-?([^]*?)(-?)#\}/y],
  ["output", new RegExp(String.raw`\{\{-?${INSIDE}(-?)\}\}`, "y")],
  ["tag", new RegExp(String.raw`\{%-?${INSIDE}(-?)%\}`, "y")],
];
const MAX_DEPTH = 50;

/** Parses a Tera template, and applies its whitespace control. */
export function parseTera(source: string): TeraTemplate {
  const tokens = tokenize(source).reverse();
  const macros = new Map<string, TeraMacro>();
  const nodes: TeraNode[] = [];
  for (let token; (token = tokens.pop());) nodes.push(...parseNode(token, 0));
  return { nodes, macros };

  /** The nodes up to one of the tags in `ends`, and that tag. */
  function parseBlock(opener: TagReader, depth: number, ...ends: string[]) {
    if (depth > MAX_DEPTH) throw new Untranslatable("so deep a block", opener.line);
    const body: TeraNode[] = [];
    for (let token; (token = tokens.pop());) {
      const tag = new TagReader(token.kind === "tag" ? token.text : "", token.line);
      const end = tag.accept(...ends);
      if (end) return { body, end, tag };
      body.push(...parseNode(token, depth + 1));
    }
    throw new Untranslatable(`a block without ${ends.at(-1) ?? ""}`, opener.line);
  }

  function parseNode({ kind, text, line }: Token, depth: number): TeraNode[] {
    if (kind === "text" || kind === "comment") return [{ kind, text, line }];
    const tag = new TagReader(text, line);
    if (kind === "output") return [{ kind, line, value: lastExpression(tag) }];
    const keyword = tag.name();
    switch (keyword) {
      case "set":
      case "set_global": {
        const name = tag.name();
        tag.expect("=");
        return [{ kind: "set", line, name, value: lastExpression(tag), global: keyword !== "set" }];
      }
      case "if":
        return [parseIf(tag, depth)];
      case "for": {
        const names = tag.list("in", () => tag.name());
        const list = lastExpression(tag);
        const { body, end } = parseBlock(tag, depth, "else", "endfor");
        const otherwise = end === "else" ? parseBlock(tag, depth, "endfor").body : [];
        return [{ kind: "for", line, names, list, body, otherwise }];
      }
      case "macro": {
        const name = tag.name();
        tag.expect("(");
        const parameters = tag.list(
          ")",
          () => [tag.name(), tag.accept("=") ? tag.expression() : undefined] as const,
        );
        macros.set(`self::${name}`, { parameters, body: parseBlock(tag, depth, "endmacro").body });
        return [];
      }
      case "break":
      case "continue":
        return [{ kind: keyword, line }];
      default:
        return tag.fail();
    }
  }

  function parseIf(opener: TagReader, depth: number): TeraNode {
    const branches: TeraBranch[] = [];
    for (let tag = opener; ;) {
      const test = lastExpression(tag);
      const block = parseBlock(opener, depth, "elif", "else", "endif");
      branches.push({ line: tag.line, test, body: block.body });
      tag = block.tag;
      if (block.end === "elif") continue;
      const otherwise = block.end === "else" ? parseBlock(opener, depth, "endif").body : [];
      return { kind: "if", line: opener.line, branches, otherwise };
    }
  }
}

function lastExpression(tag: TagReader): TeraExpression {
  const value = tag.expression();
  tag.end();
  return value;
}

function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let [at, line, trimsStart] = [0, 1, false];
  const advance = (length: number) => {
    line += source.slice(at, at + length).split("\n").length - 1;
    at += length;
  };
  while (at < source.length) {
    const found = source.slice(at).search(/\{[{%#]/);
    const whole = source.slice(at, found === -1 ? undefined : at + found);
    let text: string = trimsStart ? whole.trimStart() : whole;
    if (source[at + whole.length + 2] === "-") text = text.trimEnd();
    if (text !== "") tokens.push({ kind: "text", text, line });
    advance(whole.length);
    if (found === -1) break;
    const { kind, match } = readMarkup(source, at, line);
    tokens.push({ kind, text: match[1] ?? "", line });
    trimsStart = match[2] === "-";
    advance(match[0].length);
  }
  return tokens;
}

function readMarkup(source: string, at: number, line: number) {
  for (const [kind, pattern] of MARKUP) {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) return { kind, match };
  }
  throw new Untranslatable("a tag that is not closed", line);
}
