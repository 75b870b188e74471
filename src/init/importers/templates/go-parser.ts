import { Untranslatable } from "./tree.js";

/** A part of a template of Go's `text/template` package. */
export type GoNode =
  | { kind: "text" | "comment"; text: string }
  | { kind: "break" | "continue" }
  | ({ kind: "action" } & GoAction)
  | GoBlock;

export interface GoBlock extends GoAction {
  kind: "if" | "with" | "range";
  body: GoNode[];
  otherwise: GoNode[];
}

/** An expression, with the variables that it is assigned to, as in `$index, $item := .List`. */
export interface GoAction {
  line: number;
  variables: string[];
  /** True for `:=`, and false for `=`. */
  declares: boolean;
  value: GoExpression;
}

/** A pipe such as `x | f y` is stored as the call `f y x`. */
export type GoExpression =
  | { kind: "literal"; value: string | number | boolean | null }
  /** `name` is `.`, `$` or `$name`. */
  | { kind: "variable"; name: string }
  | { kind: "field"; of: GoExpression; name: string }
  | { kind: "call"; name: string; args: GoExpression[] };

/** What stands between `{{` and `}}`. */
interface ActionTokens {
  tokens: string[];
  line: number;
}

const STRING = /"(?:\\.|[^"\\\n])*"|`[^`]*`/.source;
const ACTION = String.raw`\{\{(-\s)?(?:/\*([^]*?)\*/|((?:${STRING}|[^"\`])*?))(\s-)?\}\}`;
const TOKEN = new RegExp(
  String.raw`${STRING}|:=|-?\d[\w.]*|\)(?:\.\w+)*|\$\w*(?:\.\w+)*|(?:\.\w+)+|\w+|\S`,
  "g",
);
const CONSTANTS = new Map([
  ["true", true],
  ["false", false],
  ["nil", null],
]);
const MAX_DEPTH = 100;

/** Parses a template, and applies its trim markers to the text. */
export function parseGoTemplate(source: string): GoNode[] {
  const parts = splitActions(source.replace(/\r\n?/g, "\n")).reverse();
  const { nodes, closer } = parseNodes(0);
  if (closer) throw new Untranslatable(`this "${closer.tokens[0] ?? ""}"`, closer.line);
  return nodes;

  function parseNodes(depth: number): { nodes: GoNode[]; closer?: ActionTokens } {
    const nodes: GoNode[] = [];
    for (let part = parts.pop(); part; part = parts.pop()) {
      if ("kind" in part) {
        nodes.push(part);
        continue;
      }
      const [word] = part.tokens;
      if (word === "end" || word === "else") return { nodes, closer: part };
      if (word === "if" || word === "with" || word === "range")
        nodes.push(parseBlock(word, part, depth));
      else if (word === "break" || word === "continue") nodes.push({ kind: word });
      else nodes.push({ kind: "action", ...parseAction(part) });
    }
    return { nodes };
  }

  function parseBlock(
    kind: GoBlock["kind"],
    { tokens, line }: ActionTokens,
    depth: number,
  ): GoBlock {
    if (depth > MAX_DEPTH) throw new Untranslatable("such deep nesting", line);
    const action = parseAction({ tokens: tokens.slice(1), line });
    const { nodes: body, closer } = parseNodes(depth + 1);
    const [word, chained] = closer?.tokens ?? [];
    if (closer && word === "else" && (chained === "if" || chained === "with")) {
      const next = parseBlock(chained, { ...closer, tokens: closer.tokens.slice(1) }, depth + 1);
      return { kind, ...action, body, otherwise: [next] };
    }
    const rest = word === "else" ? parseNodes(depth + 1) : { nodes: [], closer };
    if (chained !== undefined || rest.closer?.tokens.join() !== "end")
      throw new Untranslatable(`"${kind}" without a matching "end"`, line);
    return { kind, ...action, body, otherwise: rest.nodes };
  }
}

function splitActions(source: string): (GoNode | ActionTokens)[] {
  const parts: (GoNode | ActionTokens)[] = [];
  const action = new RegExp(ACTION, "y");
  let [position, line, trimStart] = [0, 1, false];
  const lineEnds = (text: string) => text.split("\n").length - 1;
  for (;;) {
    const start = source.indexOf("{{", position);
    const between = source.slice(position, start < 0 ? undefined : start);
    const text = trimStart ? between.trimStart() : between;
    if (start < 0) return [...parts, { kind: "text", text }];
    line += lineEnds(between);
    action.lastIndex = start;
    const match = action.exec(source);
    if (!match) throw new Untranslatable('"{{" without "}}"', line);
    const [all, trimBefore, comment, code = "", trimAfter] = match;
    parts.push(
      { kind: "text", text: trimBefore ? text.trimEnd() : text },
      comment === undefined
        ? { tokens: code.match(TOKEN) ?? [], line }
        : { kind: "comment", text: comment },
    );
    [position, line, trimStart] = [action.lastIndex, line + lineEnds(all), Boolean(trimAfter)];
  }
}

function parseAction({ tokens, line }: ActionTokens): GoAction {
  const sign = tokens.findIndex((token) => token === ":=" || token === "=");
  const variables = tokens.slice(0, Math.max(sign, 0)).filter((token) => token !== ",");
  const rest = tokens.slice(sign + 1).reverse();
  const unexpected = (token?: string) =>
    new Untranslatable(token === undefined ? "an incomplete action" : `"${token}"`, line);
  const value = parsePipe(0);
  const extra = rest.pop() ?? variables.find((name) => !/^\$\w+$/.test(name));
  if (extra !== undefined) throw unexpected(extra);
  return { line, variables, declares: tokens[sign] === ":=", value };

  function parsePipe(depth: number): GoExpression {
    if (depth > MAX_DEPTH) throw new Untranslatable("such deep nesting", line);
    let result = parseCommand([], depth);
    while (rest.at(-1) === "|") {
      rest.pop();
      result = parseCommand([result], depth);
    }
    return result;
  }

  function parseCommand(piped: GoExpression[], depth: number): GoExpression {
    const name = rest.at(-1);
    const first = parseOperand(depth);
    const args: GoExpression[] = [];
    while (!/^[|)]/.test(rest.at(-1) ?? "|")) args.push(parseOperand(depth));
    if (args.length + piped.length === 0) return first;
    if (first.kind === "call" && name !== "(") return { ...first, args: [...args, ...piped] };
    // A method takes its object as the last argument: `.Date.Format "2006"`.
    if (first.kind !== "field") throw unexpected(name);
    return { kind: "call", name: `.${first.name}`, args: [...args, ...piped, first.of] };
  }

  function parseOperand(depth: number): GoExpression {
    const token = rest.pop();
    if (token === undefined) throw unexpected();
    if (token === "(") {
      const inner = parsePipe(depth + 1);
      const closing = rest.pop();
      if (!closing?.startsWith(")")) throw unexpected(closing);
      return withFields(inner, closing);
    }
    if (/^[.$]/.test(token))
      return withFields({ kind: "variable", name: /^\$\w*/.exec(token)?.[0] ?? "." }, token);
    if (token.startsWith("`")) return { kind: "literal", value: token.slice(1, -1) };
    if (CONSTANTS.has(token)) return { kind: "literal", value: CONSTANTS.get(token) ?? null };
    if (/^[A-Za-z_]/.test(token)) return { kind: "call", name: token, args: [] };
    try {
      return { kind: "literal", value: JSON.parse(token) as string | number };
    } catch {
      throw unexpected(token);
    }
  }
}

function withFields(start: GoExpression, token: string): GoExpression {
  const names = token.split(".").slice(1).filter(Boolean);
  return names.reduce<GoExpression>((of, name) => ({ kind: "field", of, name }), start);
}
