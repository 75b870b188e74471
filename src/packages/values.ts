import { parseTree, type Node, type ParseError } from "jsonc-parser/lib/esm/main.js";
import { parseTOML, type AST } from "toml-eslint-parser";

/** A part of a file's text. For a string, it leaves out the quotes. */
export interface TextRange {
  start: number;
  end: number;
}

/** A value of a JSON or TOML file. The keys of an array are its indexes. */
export interface ValueNode {
  value?: unknown;
  range?: TextRange;
  children: Map<string, ValueNode>;
}

export function jsonValues(text: string): ValueNode {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (errors.length > 0 || !tree) {
    const line = text.slice(0, errors[0]?.offset).split("\n").length;
    throw new SyntaxError(`invalid JSON in line ${line}`);
  }
  return fromJson(tree);
}

function fromJson({ type, value, offset, length, children = [] }: Node): ValueNode {
  const node: ValueNode = { value, children: new Map() };
  if (type === "string") node.range = { start: offset + 1, end: offset + length - 1 };
  children.forEach((child, index) => {
    const [key, item] = child.children ?? [];
    if (type === "array") node.children.set(String(index), fromJson(child));
    else if (key && item) node.children.set(String(key.value), fromJson(item));
  });
  return node;
}

export function tomlValues(text: string): ValueNode {
  const root: ValueNode = { children: new Map() };
  for (const item of parseWithLine(text).body[0].body) {
    if (item.type === "TOMLTable") addPairs(descend(root, item.resolvedKey), item.body, text);
    else addPairs(root, [item], text);
  }
  return root;
}

function parseWithLine(text: string): AST.TOMLProgram {
  try {
    return parseTOML(text, { tomlVersion: "1.1" });
  } catch (error) {
    const { lineNumber, message } = error as { lineNumber: number; message: string };
    throw new SyntaxError(`invalid TOML in line ${lineNumber}: ${message}`, { cause: error });
  }
}

function addPairs(table: ValueNode, pairs: AST.TOMLKeyValue[], text: string): void {
  for (const { key, value } of pairs) {
    const keys = key.keys.map((part) => (part.type === "TOMLBare" ? part.name : part.value));
    fill(descend(table, keys), value, text);
  }
}

function fill(node: ValueNode, content: AST.TOMLContentNode, text: string): void {
  if (content.type === "TOMLInlineTable") addPairs(node, content.body, text);
  else if (content.type === "TOMLArray")
    content.elements.forEach((item, index) => fill(descend(node, [index]), item, text));
  else {
    node.value = content.value;
    if (content.kind !== "string") return;
    const quotes = content.multiline ? 3 : 1;
    node.range = { start: content.range[0] + quotes, end: content.range[1] - quotes };
  }
}

function descend(from: ValueNode, keys: readonly (string | number)[]): ValueNode {
  return keys.reduce((parent, key) => {
    const child = parent.children.get(String(key)) ?? { children: new Map<string, ValueNode>() };
    parent.children.set(String(key), child);
    return child;
  }, from);
}
