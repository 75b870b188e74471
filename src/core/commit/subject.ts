import { parseTrailer } from "./trailers.js";

/** A block, a list, a fence, a comment or a note: what people put directly below a subject. */
const OTHER_PART =
  /^(?:changelog\s?[:：]|[-*+•]\s|\d+[.)]\s|```|~~~|<!--|#(?!\d)|breaking[ _-]change)/i;

/** The line after the subject. As in git, a subject is the whole first paragraph. */
export function findSubjectEnd(
  lines: readonly string[],
  start: number,
  trailerKey: string | null,
): number {
  const ownKey = `${trailerKey ?? "changelog"}:`.toLowerCase();
  let end = start + 1;
  if (/^\s*changelog\s?:/i.test(lines[start] ?? "")) return end;
  for (; end < lines.length; end++) {
    const text = lines[end]?.trimStart() ?? "";
    if (text === "" || OTHER_PART.test(text) || parseTrailer(text)) break;
    if (text.toLowerCase().startsWith(ownKey)) break;
  }
  return end;
}

/** A subject without the start that Azure DevOps gives to a squash. */
export function authorSubject(subject: string): string {
  return subject.replace(/^Merged PR \d+: +/, "");
}
