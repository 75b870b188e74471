import { CaptureTag, Liquid, LiquidError, type Context, type FS } from "liquidjs";
import { valueAt } from "../config/json-path.js";
import { errorMessage, MkchlogError } from "../diagnostics/error.js";
import { fencedLines } from "../markdown/fences.js";
import { compilePattern, compileReplacement } from "../text/pattern.js";
import { withTimeLimit } from "../text/time-limit.js";
import { upperFirst } from "../text/words.js";
import { formatDate } from "./dates.js";

export interface Template {
  source: string;
  /** What errors call it. */
  name: string;
  /** The source of a template that this one includes. */
  readPartial?: (name: string) => string;
}

/** A line that holds one tag and nothing else. */
const LONE_TAG = /^[ \t]*(\{%(?!-)(?:[^%\n]|%(?!\}))*)(?<!-)%\}[ \t]*\n/gm;

/** `--insert` renders one template for each of thousands of releases. It is parsed only once. */
const parsed = new WeakMap<Template, ReturnType<typeof parse>>();

/** Renders a Liquid template. `size`, the number of entries, raises the time and memory limits. */
export function renderTemplate(template: Template, variables: object, size: number): string {
  const [milliseconds, characters] = [2000 + size * 2, 20_000_000 + size * 20_000];
  const options = { globals: variables, renderLimit: milliseconds, memoryLimit: characters };
  let text: string | undefined;
  try {
    // Liquid checks its time limit only between tags, so it cannot stop a slow regular expression.
    text = withTimeLimit(() => {
      const known = parsed.get(template) ?? parse(template);
      parsed.set(template, known);
      return String(known.liquid.renderSync(known.parts, variables, options));
    }, milliseconds + 500);
  } catch (error) {
    throw templateError(error, template.name);
  }
  if (text === undefined) throw templateError("the template takes too long", template.name);
  if (text.length > characters) throw templateError("the output is too large", template.name);
  return collapseBlankLines(text);
}

function parse({ source, name, readPartial }: Template) {
  const liquid = new Liquid({
    strictVariables: true,
    strictFilters: true,
    ownPropertyOnly: true,
    relativeReference: false,
    cache: true,
    fs: partials(readPartial),
    parseLimit: 1_000_000,
  });
  addFilters(liquid);
  liquid.registerTag("capture", countedCapture());
  return { liquid, parts: liquid.parse(trimTagLines(source), name) };
}

/** Reduces blank lines in a row to one, outside code. A template can then put one around every block. */
function collapseBlankLines(text: string): string {
  const lines = text.split("\n");
  const fenced = fencedLines(lines);
  const kept = lines.filter(
    (line, index) => line !== "" || fenced.has(index) || (lines[index - 1] ?? "") !== "",
  );
  return kept.join("\n");
}

/** Moves the line end after a lone tag into it: the line prints nothing, and later lines keep their numbers. */
function trimTagLines(source: string): string {
  return source.replace(/\r\n?/g, "\n").replace(LONE_TAG, "$1\n%}");
}

/** Replaces Liquid's file system, which would let a template read any file. */
function partials(readPartial: Template["readPartial"]): FS {
  const readFileSync = (name: string) => {
    if (!readPartial) throw new Error("this template cannot include others");
    return trimTagLines(readPartial(name));
  };
  return {
    resolve: (_folder, name) => name,
    existsSync: () => true,
    exists: () => Promise.resolve(true),
    readFileSync,
    readFile: (name) => Promise.resolve(readFileSync(name)),
  };
}

/** Liquid's `capture` tag ignores the memory limit, so a template could double a text without end. */
function countedCapture() {
  return class extends CaptureTag {
    override *render(context: Context): Generator<unknown, void, string> {
      yield* super.render(context);
      context.memoryLimit.use(
        String((context.bottom() as Record<string, unknown>)[this.variable]).length,
      );
    }
  };
}

function addFilters(liquid: Liquid): void {
  const text = (value: unknown) =>
    typeof value === "string" || typeof value === "number" ? String(value) : "";
  // Replaces Liquid's `date` filter, whose result depends on the machine's time zone and language.
  liquid.registerFilter("date", (value, format = "%F") => formatDate(text(value), text(format)));
  liquid.registerFilter("upper_first", (value) => upperFirst(text(value)));
  liquid.registerFilter("title_case", (value) =>
    text(value).replace(/[\p{L}\d][\p{L}\d_']*/gu, (word) => upperFirst(word.toLowerCase())),
  );
  liquid.registerFilter("matches", (value, source) =>
    compilePattern(text(source)).test(text(value)),
  );
  liquid.registerFilter("uniq_by", (list: unknown, path) => {
    const seen = new Set<string>();
    const keyOf = (item: unknown) => text(valueAt(item, ...text(path).split("."))).toLowerCase();
    return (Array.isArray(list) ? (list as unknown[]) : []).filter(
      (item) => keyOf(item) !== "" && !seen.has(keyOf(item)) && seen.add(keyOf(item)),
    );
  });
  liquid.registerFilter("indent", function (value, width = 2) {
    const lines = text(value).split("\n");
    this.context.memoryLimit.use(text(value).length + lines.length * Number(width));
    return lines.map((line) => line && " ".repeat(Number(width)) + line).join("\n");
  });
  liquid.registerFilter("replace_regex", function (value, source, replacement = "") {
    const { pattern, replace } = compileReplacement(
      compilePattern(text(source), "g"),
      text(replacement),
    );
    const matches = text(value).match(pattern)?.length ?? 0;
    const copies = replace.split("$").length - 1;
    this.context.memoryLimit.use(
      matches * (replace.length + (/\$[`']/.test(replace) ? copies * text(value).length : 0)) +
        (copies + 1) * text(value).length,
    );
    return text(value).replace(pattern, replace);
  });
}

function templateError(error: unknown, name: string): MkchlogError {
  const message = errorMessage(error).replace(/, (?:file:.*, )?line:\d+, col:\d+$/, "");
  const place = LiquidError.is(error)
    ? `${error.token.file ?? name}:${error.token.getPosition().join(":")}`
    : name;
  return new MkchlogError(
    "invalid-template",
    `${place}: ${message}`,
    "docs/reference/templates.md lists the variables, filters and limits",
  );
}
