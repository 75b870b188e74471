import { escapePattern } from "../../../core/text/pattern.js";
import { goBoolean, goText, lengthOf, truthOf, type GoValue } from "./go-values.js";
import { binary, filter, literal, not, type Expression, type Operator } from "./tree.js";

/** Undefined if the call has no translation with these arguments. */
type GoFunction = (...args: GoValue[]) => GoValue | undefined;

/** Go writes a date format as the day 2 January 2006. */
const DATE_PARTS: Record<string, string> = {
  January: "%B",
  Jan: "%b",
  Monday: "%A",
  Mon: "%a",
  2006: "%Y",
  "06": "%y",
  "01": "%m",
  "02": "%d",
  1: "%-m",
  2: "%-d",
  "%": "%%",
};
const DATE_PART = /January|Jan|Monday|Mon|2006|002|_2(?!006)|0[1-7]|15|[1-5]|MST|PM|pm|%/g;

const constant = ({ expression }: GoValue) =>
  expression.kind === "literal" ? expression.value : undefined;

/** A missing text is nil in Liquid, and empty in Go. */
const compared = (value: GoValue, other: GoValue): Expression =>
  constant(other) === ""
    ? filter(value.expression, "default", literal(""))
    : (value.plain ?? value.expression);

const compare = (operator: Operator) => (a: GoValue, b: GoValue) =>
  goBoolean(binary(compared(a, b), operator, compared(b, a)));

const textFilter = (name: string) => (text: GoValue) => ({
  ...goText(filter(text.expression, name)),
  plain: filter(text.plain ?? text.expression, name),
});

const number = (expression: Expression): GoValue => ({ type: "number", expression });

function formatDate(layout: GoValue, date: GoValue): GoValue | undefined {
  const text = constant(layout);
  if (typeof text !== "string" || date.type !== "date") return undefined;
  if (text.match(DATE_PART)?.some((part) => !(part in DATE_PARTS))) return undefined;
  const format = text.replace(DATE_PART, (part) => DATE_PARTS[part] ?? part);
  return goText(filter(date.expression, "date", literal(format)));
}

function hasAffix(text: GoValue, affix: GoValue, sign: 0 | -1): GoValue | undefined {
  const value = constant(affix);
  if (typeof value !== "string") return undefined;
  const range = [literal(sign * value.length || 0), literal(value.length)];
  const part = filter(text.plain ?? text.expression, "slice", ...range);
  return goBoolean(binary(part, "==", affix.expression));
}

function replaceRegex(text: GoValue, pattern: (escaped: string) => string, affix: GoValue) {
  const value = constant(affix);
  if (typeof value !== "string") return undefined;
  const source = pattern(escapePattern(value));
  return goText(filter(text.expression, "replace_regex", literal(source), literal("")));
}

function logic(operator: "and" | "or", args: GoValue[]): GoValue {
  const test = args.map(truthOf).reduce((left, right) => binary(left, operator, right));
  // Go returns one of the arguments. Without a type that can be printed, it serves only as a test.
  if (operator === "and" || args.some(({ type }) => type !== "text"))
    return args.every(({ type }) => type === "boolean")
      ? goBoolean(test)
      : { type: "object", expression: test };
  const texts = args.map(({ expression }) => expression);
  return { ...goText(texts.reduce((left, right) => filter(left, "default", right))), test };
}

function negate(test: Expression): Expression {
  if (test.kind !== "binary" || (test.operator !== "==" && test.operator !== "!="))
    return not(test);
  return { ...test, operator: test.operator === "==" ? "!=" : "==" };
}

function printf(format: GoValue, ...args: GoValue[]): GoValue | undefined {
  const text = constant(format);
  if (typeof text !== "string" || /%(?![sdv])/.test(text)) return undefined;
  const [start = "", ...rest] = text.split(/%[sdv]/);
  if (rest.length !== args.length || args.some(({ type }) => type !== "text" && type !== "number"))
    return undefined;
  const parts = args.flatMap(({ expression }, index) =>
    rest[index] ? [expression, literal(rest[index])] : [expression],
  );
  return goText(parts.reduce((left, right) => filter(left, "append", right), literal(start)));
}

/** The functions of Go, of git-chglog, and the usual ones of the Sprig library, which it includes. */
const FUNCTIONS: Record<string, GoFunction> = {
  not: (value) => goBoolean(negate(truthOf(value))),
  empty: (value) => goBoolean(negate(truthOf(value))),
  ne: compare("!="),
  lt: compare("<"),
  le: compare("<="),
  gt: compare(">"),
  ge: compare(">="),
  len: (value) => number(lengthOf(value)),
  add: (a, b) => number(filter(a.expression, "plus", b.expression)),
  sub: (a, b) => number(filter(a.expression, "minus", b.expression)),
  contains: compare("contains"),
  hasPrefix: (text, prefix) => hasAffix(text, prefix, 0),
  hasSuffix: (text, suffix) => hasAffix(text, suffix, -1),
  datetime: formatDate,
  date: formatDate,
  ".Format": formatDate,
  lower: textFilter("downcase"),
  upper: textFilter("upcase"),
  upperFirst: textFilter("upper_first"),
  trim: textFilter("strip"),
  trimPrefix: (prefix, text) => replaceRegex(text, (escaped) => `^${escaped}`, prefix),
  trimSuffix: (suffix, text) => replaceRegex(text, (escaped) => `${escaped}$`, suffix),
  default: (fallback, value) => logic("or", [value, fallback]),
  indent: (text, width) => goText(filter(text.expression, "indent", width.expression)),
  replace: (text, old, replacement, count) => {
    const times = Number(constant(count));
    const name = times < 0 ? "replace" : times === 1 ? "replace_first" : undefined;
    return name && goText(filter(text.expression, name, old.expression, replacement.expression));
  },
};

/** Those that take any number of arguments, and at least one. */
const VARIADIC: Record<string, GoFunction> = {
  and: (...args) => logic("and", args),
  or: (...args) => logic("or", args),
  eq: (value, ...others) =>
    others.length === 0
      ? undefined
      : logic(
          "or",
          others.map((other) => compare("==")(value, other)),
        ),
  printf,
};

export function callGoFunction(name: string, args: GoValue[]): GoValue | undefined {
  if (Object.hasOwn(VARIADIC, name) && args.length > 0) return VARIADIC[name]?.(...args);
  const found = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : undefined;
  return found?.length === args.length ? found(...args) : undefined;
}
