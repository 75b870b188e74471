import { exceedsBytes, MAX_MESSAGE_BYTES } from "../../../model/limits.js";

const LAST_LINE = "changelog: skip\n";
const ENDING = `\n\n${LAST_LINE}`;

/**
 * Whether the message only says `changelog: skip`. Most commits of a long history do, and this
 * test is five times faster than parsing them.
 */
export function isPlainSkip(text: string): boolean {
  return (
    text.endsWith(ENDING) &&
    text.search(/changelog/i) === text.length - LAST_LINE.length &&
    !/^\s*(?:fixup|squash|amend)! /.test(text) &&
    !text.includes("This reverts commit ") &&
    !exceedsBytes(text, MAX_MESSAGE_BYTES)
  );
}
