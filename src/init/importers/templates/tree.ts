/** A Liquid template as a tree. Each translator builds one, and `printLiquid` makes the file of it. */
export type TemplateNode =
  /** Printed exactly: the translator has applied its language's whitespace control already. */
  | { kind: "text"; text: string }
  | { kind: "output"; value: Expression }
  | { kind: "assign"; name: string; value: Expression }
  | { kind: "capture"; name: string; body: TemplateNode[] }
  | { kind: "if"; branches: Branch[]; otherwise: TemplateNode[] }
  | { kind: "for"; name: string; list: Expression; body: TemplateNode[]; otherwise: TemplateNode[] }
  | { kind: "break" | "continue" }
  | { kind: "comment"; text: string };

export interface Branch {
  test: Expression;
  body: TemplateNode[];
}

export type Operator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "contains" | "and" | "or";

/** These nest freely, although Liquid has no parentheses. As in Liquid, only nil and false are false. */
export type Expression =
  | { kind: "literal"; value: string | number | boolean | null }
  /** `path` is Liquid, such as `entry.authors[0].name` or `blank`. */
  | { kind: "variable"; path: string }
  | { kind: "filter"; input: Expression; name: string; args: Expression[] }
  | { kind: "binary"; operator: Operator; left: Expression; right: Expression }
  | { kind: "not"; operand: Expression };

export function literal(value: string | number | boolean | null): Expression {
  return { kind: "literal", value };
}

export function variable(path: string): Expression {
  return { kind: "variable", path };
}

export function filter(input: Expression, name: string, ...args: Expression[]): Expression {
  return { kind: "filter", input, name, args };
}

export function binary(left: Expression, operator: Operator, right: Expression): Expression {
  return { kind: "binary", operator, left, right };
}

export function not(operand: Expression): Expression {
  return { kind: "not", operand };
}

/** A construct that has no translation. The importer reports it, and falls back to a style. */
export class Untranslatable extends Error {
  constructor(construct: string, line: number) {
    super(`line ${line}: ${construct} cannot be translated`);
  }
}
