import { escapePattern, isPortable, withCodePointEscapes } from "../../../../core/text/pattern.js";
import { binary, filter, literal, variable, type Expression } from "../tree.js";
import type { Value, ValueType } from "./fields.js";

/** A use of a filter. Each function throws if the template's arguments have no translation. */
export interface FilterCall {
  input: Value;
  has: (name: string) => boolean;
  argument: (name: string) => Expression;
  /** An argument that must be written out. */
  constant: (name: string, fallback?: string) => string;
  /** The Liquid path, within an item of the input, of the `attribute` argument. */
  attribute: () => { path: Expression; type: ValueType };
  fail: (detail: string) => never;
}

const text = (liquid: Expression): Value => ({ liquid, type: "text" });
const toText =
  (name: string, ...args: string[]) =>
  ({ input, argument }: FilterCall) =>
    text(filter(input.liquid, name, ...args.map(argument)));
const then = (input: Value, name: string, ...args: Expression[]): Value => ({
  ...input,
  liquid: filter(input.liquid, name, ...args),
});
const replacing = ({ input }: FilterCall, pattern: string, by = literal("")) =>
  text(filter(input.liquid, "replace_regex", literal(pattern), by));
const item = (list: Value, name: string): Value => ({ ...then(list, name), list: false });
const repeated = ({ constant }: FilterCall) => {
  const part = constant("pat");
  return part.length === 1 ? `${escapePattern(part)}+` : `(?:${escapePattern(part)})+`;
};

/** Tera's filters and git-cliff's own. */
export const FILTERS = new Map<string, (call: FilterCall) => Value>(
  Object.entries({
    upper: toText("upcase"),
    lower: toText("downcase"),
    capitalize: toText("capitalize"),
    upper_first: toText("upper_first"),
    title: toText("title_case"),
    trim: toText("strip"),
    trim_start: toText("lstrip"),
    trim_end: toText("rstrip"),
    striptags: toText("strip_html"),
    replace: toText("replace", "from", "to"),
    // Text is escaped already.
    safe: ({ input }) => input,
    escape: ({ input }) => input,
    as_str: ({ input }) => text(filter(input.liquid, "append", literal(""))),
    int: ({ input }) => ({ liquid: filter(input.liquid, "floor"), type: "number" }),
    linebreaksbr: ({ input }) => then(input, "replace", literal("\n"), literal("<br>")),
    trim_start_matches: (call) => replacing(call, `^${repeated(call)}`),
    trim_end_matches: (call) => replacing(call, `${repeated(call)}$`),
    replace_regex: (call) => replacing(call, pattern(call, "from"), call.argument("to")),
    default: ({ input, argument }) =>
      input.type === "nothing"
        ? text(argument("value"))
        : then(input, "default", argument("value")),
    length: ({ input }) => ({ liquid: filter(input.liquid, "size"), type: "number" }),
    first: ({ input }) => item(input, "first"),
    last: ({ input }) => item(input, "last"),
    nth: ({ input, argument }) => item(then(input, "slice", argument("n")), "first"),
    reverse: ({ input, fail }) => (input.list ? then(input, "reverse") : fail("on text")),
    join: ({ input, constant }) => text(filter(input.liquid, "join", literal(constant("sep", "")))),
    split: ({ input, constant }) => {
      const separator = constant("pat").replaceAll("\\n", "\n").replaceAll("\\t", "\t");
      return {
        liquid: filter(input.liquid, "split", literal(separator)),
        type: "text",
        list: true,
      };
    },
    map: ({ input, attribute }) => {
      const { path, type } = attribute();
      return { ...then(then(input, "map", path), "compact"), type };
    },
    sort: ({ input, has, attribute }) =>
      then(input, "sort", ...(has("attribute") ? [attribute().path] : [])),
    unique: ({ input, has, attribute }) =>
      has("attribute") ? then(input, "uniq_by", attribute().path) : then(input, "uniq"),
    filter: ({ input, has, attribute, argument }) =>
      then(input, "where", attribute().path, ...(has("value") ? [argument("value")] : [])),
    slice: ({ input, has, constant }) => {
      const start = Number(constant("start", "0"));
      const head = has("end")
        ? then(input, "slice", literal(0), literal(Number(constant("end"))))
        : input;
      return start === 0 ? head : then(head, "slice", literal(start), filter(head.liquid, "size"));
    },
    commit_groups: ({ input }) => sections(input),
    group_by: groupBy,
    truncate,
    indent,
    date,
  } satisfies Record<string, (call: FilterCall) => Value>),
);

/** Tera's `is` tests. */
export function applyTest(
  name: string,
  input: Value,
  argument?: Expression,
): Expression | undefined {
  if (name === "defined" || name === "undefined")
    return binary(input.liquid, name === "defined" ? "!=" : "==", literal(null));
  if (name === "string") return binary(input.liquid, "!=", literal(null));
  if (name === "containing" && argument) return binary(input.liquid, "contains", argument);
  if (argument?.kind !== "literal") return undefined;
  const part = String(argument.value);
  const source = new Map([
    ["starting_with", `^${escapePattern(part)}`],
    ["ending_with", `${escapePattern(part)}$`],
    ["matching", withCodePointEscapes(part)],
  ]).get(name);
  if (source === undefined || !isPortable(source)) return undefined;
  return filter(input.liquid, "matches", literal(source));
}

function pattern({ constant, fail }: FilterCall, name: string): string {
  const source = withCodePointEscapes(constant(name));
  return isPortable(source) ? source : fail("with this pattern");
}

/** Groups of commits, in the order of the configuration's sections. */
function sections(input: Value): Value {
  const { liquid } = input;
  if (liquid.kind === "variable" && liquid.path.endsWith(".entriesByDate")) {
    const path = liquid.path.replace(/entriesByDate$/, "allSections");
    return { liquid: variable(path), type: "section", list: true };
  }
  const sorted = then(input, "sort", literal("sectionIndex"));
  return { ...then(sorted, "group_by", literal("sectionTitle")), type: "group" };
}

/** Tera sorts the groups by name, and leaves out what has none. */
function groupBy({ input, constant, attribute, fail }: FilterCall): Value {
  if (input.type !== "commit") fail("on anything but commits");
  if (constant("attribute") === "group") return sections(input);
  const { path } = attribute();
  return {
    ...then(then(then(input, "where", path), "sort", path), "group_by", path),
    type: "group",
  };
}

/** Liquid counts the ending in the length, and Tera does not. */
function truncate({ input: { liquid }, constant }: FilterCall): Value {
  const [length, end] = [Number(constant("length", "255")), constant("end", "…")];
  if (end !== "") {
    const [source, by] = [`(?s)^(.{${length}}).+`, `\${1}${end.replaceAll("$", "$$$$")}`];
    return text(filter(liquid, "replace_regex", literal(source), literal(by)));
  }
  if (length === 7 && liquid.kind === "variable" && liquid.path.endsWith(".commit.sha"))
    return text(variable(liquid.path.replace(/sha$/, "shortSha")));
  return text(filter(liquid, "slice", literal(0), literal(length)));
}

function indent(call: FilterCall): Value {
  const { constant } = call;
  const start = constant("first", "false") === "true" ? "(^|\\n)" : "(\\n)";
  const lines = constant("blank", "false") === "true" ? start : `${start}(?=.*\\S)`;
  return replacing(
    call,
    lines,
    literal(`\${1}${constant("prefix", "    ").replaceAll("$", "$$$$")}`),
  );
}

function date({ input, has, constant, fail }: FilterCall): Value {
  const format = constant("format", "%Y-%m-%d");
  const unknown = format.match(/%-?./g)?.find((field) => !/[YymdeBbAaF%]$/.test(field));
  if (unknown) fail(`with ${unknown}`);
  if (has("timezone") && constant("timezone") !== "UTC") fail("with a time zone");
  if (has("locale")) fail("with a locale");
  return text(filter(input.liquid, "date", literal(format)));
}
