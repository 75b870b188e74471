import type { Config, Matcher } from "../../../config/config.js";
import { findSection } from "../../../config/sections.js";
import { compileReplacement, usesGroups } from "../../../text/pattern.js";
import type { Message } from "../../message.js";
import type { CommitContext } from "../reader.js";
import { readNotes } from "./notes.js";
import { isConventional, type MessagePart } from "./parts.js";

/** Returns a function that finds the first matcher for a part. `message` patterns see its `text`. */
export function matcherFinder(
  message: Message,
  config: Config,
  context: CommitContext,
): (part: MessagePart, text: string) => Matcher | undefined {
  const { matchers, breakingKeywords } = config.conventional;
  const candidates = matchers.filter((one) => matchesCommit(one, message, context));
  const isBreaking = ({ header, start, end }: MessagePart) =>
    header?.breaking === true ||
    readNotes(message, { start: start + 1, end }, breakingKeywords, []) !== null;

  return (part, untrimmed) => {
    const text = untrimmed.trim();
    const found = candidates.find(
      (one) =>
        (one.subject?.test(part.text) ?? true) &&
        (one.message?.test(text) ?? true) &&
        (one.conventional === null || one.conventional === isConventional(part, message)) &&
        (one.breaking === null || one.breaking === isBreaking(part)),
    );
    if (!found?.message) return found;
    const name = fillGroups(found.section, found.message, text);
    return {
      ...found,
      section: name ? (findSection(config, name)?.id ?? name) : null,
      scope: fillGroups(found.scope, found.message, text) || null,
    };
  };
}

function fillGroups(value: string | null, pattern: RegExp, text: string): string | null {
  if (value === null || !usesGroups(value)) return value;
  const match = pattern.exec(text);
  if (!match) return value;
  // `replace` keeps the text around the match, so that is cut off again.
  const replaced = text.replace(pattern, compileReplacement(pattern, value).replace);
  const after = text.length - match.index - match[0].length;
  return replaced.slice(match.index, replaced.length - after).trim();
}

/** Tests the patterns that give the same answer for each line of a squash. */
function matchesCommit(
  { body, trailer, author, commit }: Matcher,
  message: Message,
  context: CommitContext,
): boolean {
  if (commit !== null && !context.sha?.startsWith(commit)) return false;
  if (
    author &&
    !(context.author && author.test(`${context.author.name} <${context.author.email}>`))
  )
    return false;
  if (body && !(message.body !== "" && body.test(message.body))) return false;
  return !trailer || message.trailers.some(({ key, value }) => trailer.test(`${key}: ${value}`));
}
