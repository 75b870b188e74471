import type { Env, MarkdownIt } from "markdown-it";
import { createParser, wrapRule, type LinkTargets } from "./parser.js";

/** A piece of a paragraph. The `source` of all pieces, joined, is the paragraph. */
export type InlineSpan = { kind: "text" | "code" | "autolink"; source: string } | LinkSpan;

export interface LinkSpan {
  kind: "link";
  source: string;
  /** `[`, or `![` for an image. */
  opening: string;
  label: string;
  /** What follows the label's `]`: `(url "title")`, `[name]` or nothing. */
  tail: string;
  usesDefinition: boolean;
  url: string;
  title: string;
}

interface SpanEnv extends Env {
  found: { start: number; span: InlineSpan }[];
  depth: number;
}

let parser: MarkdownIt | undefined;

/** Finds the code spans and links of a paragraph. */
export function splitSpans(text: string, references?: LinkTargets): InlineSpan[] {
  if (!/`|\]\(|<[^\s<>:@]*[:@]/.test(text) && !(references && text.includes("[")))
    return [{ kind: "text", source: text }];
  parser ??= createSpanParser();
  // Without `references`, the parser does not read brackets after a link that is not valid.
  const env: SpanEnv = { found: [], depth: 0, ...(references && { references }) };
  parser.inline.parse(text, parser, env, []);

  const spans: InlineSpan[] = [];
  let end = 0;
  for (const { start, span } of env.found) {
    spans.push({ kind: "text", source: text.slice(end, start) }, span);
    end = start + span.source.length;
  }
  return [...spans, { kind: "text", source: text.slice(end) }];
}

/** Rewrites the text outside code spans and links. */
export function mapText(text: string, rewrite: (plain: string) => string): string {
  return splitSpans(text)
    .map(({ kind, source }) => (kind === "text" ? rewrite(source) : source))
    .join("");
}

/** markdown-it gives no positions within a paragraph, so each rule notes what it has read. */
function createSpanParser(): MarkdownIt {
  const created = createParser().disable(["emphasis", "strikethrough"]);
  for (const name of ["backticks", "autolink", "link", "image"] as const)
    wrapRule(created.inline.ruler, name, (rule) => (state, silent) => {
      const env = state.env as SpanEnv;
      if (silent || env.depth > 0) return rule(state, silent);
      const [start, count] = [state.pos, state.tokens.length];
      env.depth++;
      const matched = rule(state, silent);
      env.depth--;
      const token = matched && state.tokens.slice(count).find(({ type }) => type !== "text");
      if (!token) return matched;

      const source = state.src.slice(start, state.pos);
      if (name === "backticks" || name === "autolink") {
        env.found.push({ start, span: { kind: name === "autolink" ? name : "code", source } });
        return true;
      }
      const opening = name === "image" ? "![" : "[";
      const labelEnd = created.helpers.parseLinkLabel(state, start + opening.length - 1, false);
      const span: LinkSpan = {
        kind: "link",
        source,
        opening,
        label: state.src.slice(start + opening.length, labelEnd),
        tail: state.src.slice(labelEnd + 1, state.pos),
        usesDefinition: token.meta?.label !== undefined,
        url: String(token.attrGet(name === "image" ? "src" : "href") ?? ""),
        title: String(token.attrGet("title") ?? ""),
      };
      env.found.push({ start, span });
      return true;
    });
  return created;
}

/** A link's `(url "title")`, with no character that could end it or start something else. */
export function printTarget({ url, title }: LinkSpan): string {
  const encoded = url.replace(/[\s\0-\x1F\x7F<>[\]`\\"|]/g, encodeURIComponent);
  const balanced = !/[()]/.test(encoded.replace(/\([^()]*\)/g, ""));
  const address = (balanced ? encoded : encoded.replace(/[()]/g, "\\$&")).replace(
    /&(?=#?\w+;)/g,
    "&amp;",
  );
  if (title === "") return `(${address})`;
  const words = title.replace(/["\n<>[\]`\\|]|&(?=#?\w+;)/g, (char) => `&#${char.charCodeAt(0)};`);
  return `(${address || "<>"} "${words}")`;
}
