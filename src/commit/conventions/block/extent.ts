import type { Message } from "../../message.js";
import { isUsualTrailer, parseTrailer } from "../../trailers.js";
import { indentOf } from "../../../text/lines.js";
import { dashLength, isComment, isKnown, isProse, keyOf, MARKER } from "./syntax.js";

/**
 * Where the block that opens at `start` ends. Indentation tells when there is any; without it, the
 * block runs to an empty line or a trailer. `joinedKey` is a key on the marker's own line.
 */
export function findEnd(message: Message, start: number, joinedKey: string | undefined): number {
  const base = indentOf(message.line(start));
  let end = start + 1;
  let keyIndent: number | undefined;
  let lastKey = joinedKey?.toLowerCase();

  for (let index = end; index < message.lines.length; index++) {
    const line = message.line(index);
    if (line === "") continue;
    const text = line.trimStart();
    const indent = indentOf(line);
    const dash = dashLength(text);
    const key = keyOf(text.slice(dash));
    const first = keyIndent === undefined && joinedKey === undefined;
    const flat = (keyIndent ?? indent) <= base;

    let inside: boolean;
    if (index > end && !first) {
      const deeper = indent > (keyIndent ?? base) || lastKey === "description";
      inside = indent > base ? isKnown(key) || deeper : flat && isKnown(key) && isLowerCase(text);
    } else if (indent > base) inside = true;
    else inside = !MARKER.test(line) && continuesUnindented(message, index, key, lastKey, flat);
    if (!inside) break;

    end = index + 1;
    if (isComment(text)) continue;
    keyIndent ??= indent + dash;
    if (isKnown(key) && (indent <= keyIndent || lastKey !== "description"))
      lastKey = key?.toLowerCase();
  }
  return end;
}

/** Whether a line that is not indented, right below a line of the block, still belongs to it. */
function continuesUnindented(
  message: Message,
  index: number,
  key: string | undefined,
  lastKey: string | undefined,
  flat: boolean,
): boolean {
  const text = message.line(index).trimStart();
  const next = message.line(index + 1);
  if (isKnown(key)) return flat || isLowerCase(text);
  if (isComment(text)) return isKnown(keyOf(next.trimStart()));
  const trailer = parseTrailer(text);
  if (trailer && isUsualTrailer(trailer)) return false;
  if (key !== undefined && isLowerCase(text)) return flat;
  if (!isProse(lastKey)) return flat && lastKey === undefined && /^(?:skip$|- |[{[])/i.test(text);
  // "Note: …" in the middle of a text is part of it; at the end it is a trailer.
  if (trailer) return flat && next !== "" && (parseTrailer(next) === null || isKnown(keyOf(next)));
  // An editor that wraps a long line leaves the rest in column 0, in mid-sentence.
  return flat || isLowerCase(text) || (/^\s/.test(next) && isKnown(keyOf(next.trimStart())));
}

function isLowerCase(text: string): boolean {
  return /^(?:- )?\p{Ll}/u.test(text);
}
