import { printExpression, quote } from "./print-expression.js";
import type { Expression, TemplateNode } from "./tree.js";

/** Source that is printed as it is, or a tag that should get a line of its own. */
type Piece = string | { tag: string; depth: number };

/** The source of a template that prints exactly the tree's text, with its tags indented. */
export function printLiquid(nodes: readonly TemplateNode[]): string {
  const pieces: Piece[] = [];
  let hoisted = 0;
  addNodes(nodes, 0, false);
  return layOut(pieces);

  function addNodes(list: readonly TemplateNode[], depth: number, inline: boolean): void {
    for (const node of moveLineEnds(list)) addNode(node, depth, inline);
  }

  function addNode(node: TemplateNode, depth: number, parentIsInline: boolean): void {
    const inline = parentIsInline || (("body" in node || node.kind === "if") && fitsOneLine(node));
    const addTag = (tag: string) => pieces.push(inline ? `{% ${tag} %}` : { tag, depth });
    const addBlock = (tag: string, body: readonly TemplateNode[]) => {
      addTag(tag);
      addNodes(body, depth + 1, inline);
    };
    const hoist = (source: string) => {
      const name = `value${++hoisted}`;
      addTag(`assign ${name} = ${source}`);
      return name;
    };
    const print = (value: Expression) => printExpression(value, hoist);

    switch (node.kind) {
      case "text":
        pieces.push(node.text.replace(/\{[{%]|\{$/g, (braces) => `{{ ${quote(braces)} }}`));
        break;
      case "output":
        pieces.push(`{{ ${print(node.value)} }}`);
        break;
      case "assign":
        addTag(`assign ${node.name} = ${print(node.value)}`);
        break;
      case "capture":
        addBlock(`capture ${node.name}`, node.body);
        addTag("endcapture");
        break;
      case "if": {
        const tests = node.branches.map(({ test }) => print(test));
        node.branches.forEach(({ body }, index) => {
          addBlock(`${index === 0 ? "if" : "elsif"} ${tests[index] ?? ""}`, body);
        });
        if (node.otherwise.length > 0) addBlock("else", node.otherwise);
        addTag("endif");
        break;
      }
      case "for": {
        const list = node.list.kind === "variable" ? node.list.path : hoist(print(node.list));
        addBlock(`for ${node.name} in ${list}`, node.body);
        if (node.otherwise.length > 0) addBlock("else", node.otherwise);
        addTag("endfor");
        break;
      }
      case "comment":
        for (const line of node.text.trim().split("\n"))
          addTag(`# ${line.trim().replaceAll("%}", "% }")}`);
        break;
      default:
        addTag(node.kind);
    }
  }
}

function bodiesOf(node: TemplateNode): TemplateNode[][] {
  if (node.kind === "if") return [...node.branches.map(({ body }) => body), node.otherwise];
  if (node.kind === "for") return [node.body, node.otherwise];
  return node.kind === "capture" ? [node.body] : [];
}

function holds(node: TemplateNode, test: (node: TemplateNode) => boolean): boolean {
  return test(node) || bodiesOf(node).some((body) => body.some((child) => holds(child, test)));
}

function fitsOneLine(node: TemplateNode): boolean {
  return !holds(node, (one) =>
    one.kind === "text" ? one.text.includes("\n") : one.kind === "break" || one.kind === "continue",
  );
}

function joinTexts(nodes: readonly TemplateNode[]): TemplateNode[] {
  const joined: TemplateNode[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (node.kind !== "text") joined.push(node);
    else if (last?.kind === "text") last.text += node.text;
    else if (node.text !== "") joined.push({ ...node });
  }
  return joined;
}

/**
 * A block whose bodies start with a line end, and that has one after it, prints the same as one
 * whose bodies end with a line end, and that has one before it. Only the second has tags on their own lines.
 */
function moveLineEnds(nodes: readonly TemplateNode[]): TemplateNode[] {
  const lineEnd: TemplateNode = { kind: "text", text: "\n" };
  const startsLine = (node?: TemplateNode) => node?.kind === "text" && node.text.startsWith("\n");
  const dropLineEnd = (body: TemplateNode[]) =>
    body.map((node, at) =>
      at === 0 && node.kind === "text" ? { ...node, text: node.text.slice(1) } : node,
    );
  const rotate = (body: TemplateNode[]) => (body.length > 0 ? [...dropLineEnd(body), lineEnd] : []);

  let list = joinTexts(nodes);
  for (let index = list.length - 2; index >= 0; index--) {
    const node = list[index];
    if ((node?.kind !== "if" && node?.kind !== "for") || !startsLine(list[index + 1])) continue;
    if (holds(node, ({ kind }) => kind === "break" || kind === "continue")) continue;
    if (!bodiesOf(node).every((body) => body.length === 0 || startsLine(body[0]))) continue;
    const moved =
      node.kind === "for"
        ? { ...node, body: rotate(node.body) }
        : { ...node, branches: node.branches.map((one) => ({ ...one, body: rotate(one.body) })) };
    list = [
      ...list.slice(0, index),
      lineEnd,
      { ...moved, otherwise: rotate(node.otherwise) },
      ...dropLineEnd(list.slice(index + 1)),
    ];
  }
  return joinTexts(list);
}

/** A line with only a tag prints nothing. Elsewhere, `{%-` and `-%}` remove the line ends that we add. */
function layOut(pieces: readonly Piece[]): string {
  let source = "";
  pieces.forEach((piece, index) => {
    if (typeof piece === "string") {
      source += piece;
      return;
    }
    const indent = "  ".repeat(piece.depth);
    const last = source.slice(-1);
    if (last === "" || last === "\n") {
      source += `${indent}{% ${piece.tag} %}\n`;
      return;
    }
    const next = pieces[index + 1];
    const open = /\s/.test(last) ? "{%" : `\n${indent}{%-`;
    const close = typeof next === "string" && /^\s/.test(next) ? "%}" : "-%}\n";
    // Spaces before a tag that is alone on its line would be dropped with the line.
    source = source.replace(/(?<=^|\n)[ \t]+$/, (spaces) => `{{ ${quote(spaces)} }}`);
    source += `${open} ${piece.tag} ${close}`;
  });
  return source;
}
