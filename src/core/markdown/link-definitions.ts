import type { Env, MarkdownIt, Token } from "markdown-it";
import { mapProse } from "./blocks.js";
import { createParser, wrapRule, type LinkTargets } from "./parser.js";
import { printTarget, splitSpans } from "./spans.js";

/** Each use copies the target, so a label that is used more often stays as typed. */
const MAX_USES = 20;
export const BRACKETS = /\[((?:[^[\]\\]|\\[^]){1,999})\]/g;

let parser: MarkdownIt | undefined;

/**
 * A link definition would hold for the whole document, so this writes it into its links and
 * removes it. One whose label is mentioned nowhere else stays, so that its words are not lost.
 */
export function inlineDefinitions(lines: readonly string[]): readonly string[] {
  const text = lines.join("\n");
  if (!text.includes("]:")) return lines;
  parser ??= createDefinitionParser();
  const env: Env = {};
  const tokens: Token[] = [];
  parser.block.parse(text, parser, env, tokens);

  const mentions = new Map<string, number>();
  for (const [, words = ""] of text.matchAll(BRACKETS)) {
    const label = parser.utils.normalizeReference(words);
    mentions.set(label, (mentions.get(label) ?? 0) + 1);
  }

  const targets: LinkTargets = {};
  const kept: (string | null)[] = [...lines];
  for (const { type, map, meta } of tokens) {
    if (type !== "reference_definition" || !map) continue;
    const label = String(meta?.label);
    const [target, uses] = [env.references?.[label], (mentions.get(label) ?? 0) - 1];
    if (!target || uses < 1 || uses > MAX_USES) continue;
    targets[label] = target;
    const first = lines[map[0]] ?? "";
    kept.fill(null, ...map);
    // The marks of a list item or a quote must stay for the lines that follow.
    const marks = first.slice(0, first.indexOf("[")).trimEnd();
    if (marks !== "") kept[map[0]] = marks;
  }
  if (Object.keys(targets).length === 0) return lines;
  return mapProse(
    kept.filter((line) => line !== null),
    (prose) => writeTargets(prose, targets),
  );
}

function writeTargets(prose: string, targets: LinkTargets): string {
  return splitSpans(prose, targets)
    .map((span) => {
      if (span.kind !== "link") return span.source;
      const tail = span.usesDefinition ? printTarget(span) : span.tail;
      return `${span.opening}${writeTargets(span.label, targets)}]${tail}`;
    })
    .join("");
}

/** CommonMark wants an empty line above a definition, which commit messages often leave out. */
function createDefinitionParser(): MarkdownIt {
  const created = createParser();
  wrapRule(created.block.ruler, "reference", (rule) => rule, ["paragraph"]);
  return created;
}
