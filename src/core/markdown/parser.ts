import type { Env, MarkdownIt, Ruler, StateBlock } from "markdown-it";
import { fenceOf } from "./fences.js";
import { MarkdownItParser } from "./library.js";

/** The targets of link definitions, by label. */
export type LinkTargets = NonNullable<Env["references"]>;

/** The parser skips what is nested deeper than this. */
export const MAX_NESTING = 40;

/**
 * A parser for the text of an entry: CommonMark with GitHub's tables. Headings, HTML and links
 * with an unsafe scheme are read as text, because that is how they are printed.
 */
export function createParser(): MarkdownIt {
  const parser = new MarkdownItParser({ maxNesting: MAX_NESTING });
  parser.disable(["heading", "lheading"]);
  parser.normalizeLink = (url) => url;
  parser.validateLink = (url) => /^(?:https?:\/\/|mailto:)/i.test(url) || !/^[^/?#]*:/.test(url);

  // Dashes directly below text underline a heading, so they are text too.
  wrapRule(parser.block.ruler, "hr", (rule) => (state, line, end, silent) => {
    const belowText = silent && state.parentType === "paragraph" && indentIn(state, line) >= 0;
    return !(belowText && /^-+\s*$/.test(textAt(state, line))) && rule(state, line, end, silent);
  });
  // markdown-it looks for a table before any other block. GitHub looks for it last.
  wrapRule(parser.block.ruler, "table", (rule) => (state, line, end, silent) => {
    if (line + 1 >= end || !textAt(state, line + 1).includes("|")) return false;
    const header = textAt(state, line);
    if (/^(?:>|[-+*]\s|\d{1,9}[.)]\s)/.test(header) || fenceOf(header) !== undefined) return false;
    return rule(state, line, end, silent);
  });
  wrapRule(parser.block.ruler, "blockquote", (rule) => (state, line, end, silent) => {
    const opens = !silent && rule(state, line, end, true);
    return rule(state, line, opens ? quoteLimit(state, line, end) : end, silent);
  });
  // At the start of a line, `<?a@b>` opens HTML although it is a valid mail address.
  wrapRule(
    parser.inline.ruler,
    "autolink",
    (rule) => (state, silent) =>
      !/[!?]/.test(state.src.charAt(state.pos + 1)) && rule(state, silent),
  );
  return parser;
}

/** markdown-it lets a `>` that is indented by four or more continue a quote. CommonMark does not. */
function quoteLimit(state: StateBlock, start: number, end: number): number {
  const terminators = state.md.block.ruler.getRules("blockquote");
  for (let line = start + 1; line < end && !state.isEmpty(line); line++) {
    if (textAt(state, line).startsWith(">") && indentIn(state, line) >= 0) {
      if (indentIn(state, line) >= 4) return line;
    } else if (/^>\s*$/.test(textAt(state, line - 1))) break;
    else if (terminators.some((rule) => rule(state, line, end, true))) break;
  }
  return end;
}

/** Replaces one of the parser's rules by a function that can call it. */
export function wrapRule<Args extends unknown[]>(
  ruler: Ruler<Args, boolean>,
  name: string,
  wrap: (rule: (...args: Args) => boolean) => (...args: Args) => boolean,
  interrupts?: string[],
): void {
  const rule = ruler.__rules__.find((candidate) => candidate.name === name);
  if (!rule) throw new Error(`markdown-it has no rule named ${name}`);
  ruler.at(name, wrap(rule.fn), { alt: interrupts ?? rule.alt });
}

/** A line without its indentation and the marks of the lists and quotes around it. */
export function textAt(state: StateBlock, line: number): string {
  return state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
}

/** How far a line is indented within its list item or quote. */
export function indentIn(state: StateBlock, line: number): number {
  return (state.sCount[line] ?? 0) - state.blkIndent;
}
