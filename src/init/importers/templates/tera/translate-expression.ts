import { binary, filter, literal, not, Untranslatable, variable } from "../tree.js";
import type { Expression, Operator } from "../tree.js";
import { fieldOf, type TeraContext, type Value } from "./fields.js";
import { applyTest, FILTERS } from "./filters.js";
import type { TeraArguments, TeraExpression } from "./parse-expression.js";

/** What an expression needs from the template around it. */
export interface Surroundings {
  context: TeraContext;
  line: number;
  lookUp: (name: string) => Value | undefined;
  /** The text that a macro prints, or undefined if there is no such macro. */
  callMacro: (name: string, args: TeraArguments) => Value | undefined;
  /** Puts a value in a variable, and returns its name. */
  store: (value: Expression) => string;
}

const ARITHMETIC = new Map([
  ["+", "plus"],
  ["-", "minus"],
  ["*", "times"],
  ["/", "divided_by"],
  ["%", "modulo"],
]);

/** For Tera, an empty text, an empty list and zero are false too. */
export function translateTest(expression: TeraExpression, around: Surroundings): Expression {
  const { liquid, type, list } = translateValue(expression, around);
  if (list) return binary(filter(liquid, "size"), ">", literal(0));
  // The first release has a previous one too, in which every field is empty.
  if (type === "previous") return literal(true);
  if (type === "number") return binary(liquid, "!=", literal(0));
  return type === "text" ? binary(liquid, "!=", variable("blank")) : liquid;
}

export function translateValue(expression: TeraExpression, around: Surroundings): Value {
  const fail = (construct: string): never => {
    throw new Untranslatable(construct, around.line);
  };
  const flag = (liquid: Expression): Value => ({ liquid, type: "optional" });
  const liquidOf = (inner: TeraExpression) => translateValue(inner, around).liquid;

  switch (expression.kind) {
    case "literal": {
      const { value } = expression;
      if (typeof value === "boolean") return flag(literal(value));
      return { liquid: literal(value), type: typeof value === "number" ? "number" : "text" };
    }
    case "name":
      return around.lookUp(expression.name) ?? fail(`the variable ${expression.name}`);
    case "list": {
      const empty = filter(literal(""), "split", literal(","));
      const items = expression.items.map(liquidOf);
      const liquid = items.reduce((list, one) => filter(list, "push", one), empty);
      return { liquid, type: "text", list: true };
    }
    case "field": {
      const { name } = expression;
      const { liquid, type, list } = translateValue(expression.input, around);
      if (list && /^\d+$/.test(name))
        return { liquid: filter(filter(liquid, "slice", literal(Number(name))), "first"), type };
      const base = liquid.kind === "variable" ? liquid.path : around.store(liquid);
      const field = list ? undefined : fieldOf(base, type, name, around.context);
      return field ?? fail(`the field ${nameOf(expression)}`);
    }
    case "call":
      return around.callMacro(expression.name, expression.args) ?? fail(`${expression.name}()`);
    case "filter":
      return translateFilter(expression, around);
    case "test": {
      const { name, input, argument } = expression;
      const test = applyTest(name, translateValue(input, around), argument && liquidOf(argument));
      return flag(test ?? fail(`the test "is ${name}"`));
    }
    case "not":
      return flag(not(translateTest(expression.input, around)));
    case "binary": {
      const { operator, left, right } = expression;
      if (operator === "and" || operator === "or")
        return flag(binary(translateTest(left, around), operator, translateTest(right, around)));
      const [first, second] = [liquidOf(left), liquidOf(right)];
      if (operator === "in") return flag(binary(second, "contains", first));
      if (operator === "~") return { liquid: filter(first, "append", second), type: "text" };
      const name = ARITHMETIC.get(operator);
      if (name) return { liquid: filter(first, name, second), type: "number" };
      return flag(binary(first, operator as Operator, second));
    }
  }
}

function translateFilter(
  { name, args, input: source }: Extract<TeraExpression, { kind: "filter" }>,
  around: Surroundings,
): Value {
  const fail = (detail: string): never => {
    throw new Untranslatable(`the filter ${name} ${detail}`.trim(), around.line);
  };
  const input = translateValue(source, around);
  const argument = (key: string) =>
    translateValue(args.get(key) ?? fail(`without ${key}`), around).liquid;
  const constant = (key: string, fallback?: string) => {
    if (fallback !== undefined && !args.has(key)) return fallback;
    const value = argument(key);
    return value.kind === "literal" ? String(value.value) : fail(`with a computed ${key}`);
  };
  const attribute = () => {
    let [path, type] = ["", input.type];
    for (const key of constant("attribute").split(".")) {
      const field = fieldOf(path, type, key, around.context);
      if (field?.liquid.kind !== "variable") return fail(`on ${constant("attribute")}`);
      [path, type] = [field.liquid.path, field.type];
    }
    return { path: literal(path.slice(1)), type };
  };
  const has = (key: string) => args.has(key);
  return (FILTERS.get(name) ?? fail(""))({ input, has, argument, constant, attribute, fail });
}

function nameOf(expression: TeraExpression): string {
  if (expression.kind === "field") return `${nameOf(expression.input)}.${expression.name}`;
  return expression.kind === "name" ? expression.name : "(…)";
}
