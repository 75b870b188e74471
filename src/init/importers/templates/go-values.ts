import { binary, filter, literal, variable, type Expression } from "./tree.js";

/** A value of a Go template as a Liquid expression, with its type, on which its truth depends. */
export interface GoValue {
  type: "text" | "number" | "boolean" | "date" | "list" | "object";
  expression: Expression;
  /** The text before it was escaped. It is compared, and never printed. */
  plain?: Expression;
  /** Replaces the usual test of whether the value is empty. */
  test?: Expression;
  /** Functions, so that only the fields that a template uses add variables to it. */
  fields?: Record<string, () => GoValue>;
  /** For a list: the name of its loop variable, and the value of an item. */
  items?: { name: string; at: (path: string, define: DefineVariable) => GoValue };
  /** For a list: its first item, if that needs no look-up in the list. */
  first?: () => GoValue;
  /** For a list that has one item at most, and so needs no loop. */
  only?: GoValue;
}

/** Assigns a value to a new variable at the start of the current loop or file, and returns its name. */
export type DefineVariable = (name: string, value: Expression) => string;

export function goText(expression: Expression): GoValue {
  return { type: "text", expression };
}

export function goBoolean(expression: Expression): GoValue {
  return { type: "boolean", expression };
}

export function lengthOf({ expression }: GoValue): Expression {
  return expression.kind === "variable"
    ? variable(`${expression.path}.size`)
    : filter(expression, "size");
}

/** In Go, an empty text, an empty list and 0 are false. In Liquid they are true. */
export function truthOf(value: GoValue): Expression {
  const { type, expression, test } = value;
  if (test) return test;
  if (expression.kind === "literal") return literal(Boolean(expression.value));
  if (type === "list") return binary(lengthOf(value), ">", literal(0));
  if (type === "text") return binary(expression, "!=", variable("blank"));
  return type === "number" ? binary(expression, "!=", literal(0)) : expression;
}
