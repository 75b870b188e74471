import type { Expression } from "./tree.js";

/** Assigns Liquid source to a new variable, and returns the variable's name. */
export type Hoist = (source: string) => string;

/** Liquid has no parentheses, so each part that would need them goes through `hoist`. */
export function printExpression(expression: Expression, hoist: Hoist): string {
  return withFilters(expression);

  function withFilters(value: Expression): string {
    if (value.kind !== "filter") return logic(value);
    const input = value.input.kind === "filter" ? withFilters(value.input) : operand(value.input);
    const args = value.args.map(operand).join(", ");
    return `${input} | ${value.name}${args && `: ${args}`}`;
  }

  // Liquid groups `and` and `or` from the right, with no precedence between them.
  function logic(value: Expression): string {
    if (!isLogic(value)) return comparison(value);
    const { left, operator, right } = value;
    if (isLogic(left) && left.operator === operator)
      return logic({ ...left, right: { ...value, left: left.right } });
    return `${comparison(left)} ${operator} ${logic(right)}`;
  }

  function comparison(value: Expression): string {
    if (value.kind === "not") return `not ${operand(value.operand)}`;
    if (value.kind !== "binary" || isLogic(value)) return operand(value);
    const { left, operator, right } = value;
    return `${operand(left)} ${operator} ${operand(right)}`;
  }

  function operand(value: Expression): string {
    if (value.kind === "variable") return value.path;
    if (value.kind !== "literal") return hoist(withFilters(value));
    return typeof value.value === "string" ? quote(value.value) : String(value.value ?? "nil");
  }
}

type Binary = Extract<Expression, { kind: "binary" }>;

function isLogic(value: Expression): value is Binary & { operator: "and" | "or" } {
  return value.kind === "binary" && (value.operator === "and" || value.operator === "or");
}

/** Liquid ends a tag at `%}` even inside a string. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/(?<=[%}])\}/g, String.raw`\u007d`);
}
