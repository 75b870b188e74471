import { problem, type Problem } from "../../../diagnostics/diagnostic.js";
import { UNSPACED } from "../../../text/words.js";
import type { Message } from "../../message.js";
import { isCertainTrailer, isUsualTrailer, parseTrailer } from "../../trailers.js";
import { dashLength, isComment, isKnown, keyOf, MARKER } from "./syntax.js";

/** Where vim and GitHub wrap a commit message. */
const WRAP_COLUMN = 72;
/** A shorter line is not nearly full, and a longer one was not wrapped at all. */
const [MIN_WRAPPED, MAX_WRAPPED] = [48, 80];
/** No sentence ends like this. */
const UNFINISHED =
  /(?:[,;:(/&–—-]|\s(?:an?|the|and|or|but|of|to|in|on|at|by|for|from|with|without|into|as|than|that|when|if|is|are))$/;
const BREAKING_FOOTER = /^BREAKING[ -]CHANGE:/;
const MAX_TRAILERS = 20;

/** Whether an editor may have moved this line down, because its first word did not fit above. */
export function mayBeWrapped(above: string, line: string): boolean {
  const word = /\S*/.exec(line.trimStart())?.[0] ?? "";
  return above !== "" && above.length + 1 + word.length > WRAP_COLUMN;
}

/**
 * Whether a line is more of the title above it. An editor wraps only a line that is nearly full. A
 * line that was broken earlier by hand shows that its sentence goes on.
 */
export function continuesTitle(above: string, line: string): boolean {
  const text = line.trimStart();
  const width = above.length + (above.match(new RegExp(UNSPACED, "g"))?.length ?? 0);
  const word = UNSPACED.test(text.charAt(0)) ? 1 : (/\S*/.exec(text)?.[0].length ?? 0);
  if (/^\p{Extended_Pictographic}/u.test(text) && !UNFINISHED.test(above)) return false;
  if (width >= MIN_WRAPPED && width <= MAX_WRAPPED && width + 1 + word > WRAP_COLUMN) return true;
  if (/[.!?。！？]$/.test(above)) return false;
  return UNFINISHED.test(above) || /^[(`"']?[\p{Ll}\p{Lo}](?!\S*:(?:\s|\/\/))/u.test(text);
}

/** Whether a line that starts with `#` is the rest of the text above, and not a comment. */
export function isWrappedHash(above: string, text: string): boolean {
  return above !== "" && (/^#[^\s#]/.test(text) || mayBeWrapped(above, text));
}

/** What a line is that stands, not indented, directly below a title or a description. */
export function roleBelowText(message: Message, index: number): "text" | "trailer" | "ambiguous" {
  const line = message.line(index).trimStart();
  if (BREAKING_FOOTER.test(line)) return "trailer";
  const trailer = parseTrailer(line);
  if (!trailer || !isLastTrailer(message, index)) return "text";
  if (isCertainTrailer(trailer)) return "trailer";

  const { key, value } = trailer;
  const wrapped = mayBeWrapped(message.line(index - 1), line);
  const usual = isUsualTrailer(trailer);
  const oneWord = !/\s/.test(value);
  if (!/[.!?,]$/.test(value)) {
    const isReference = /^[A-Z]/.test(key) && /[\d@]/.test(value) && !value.includes("://");
    const opensWithId = /^(?:\S*[#!-]\d|[0-9a-f]{7})/.test(value);
    if (isReference && (oneWord || (usual && (opensWithId || !wrapped)))) return "trailer";
    if (!wrapped && (oneWord || /[- ]/.test(key))) return "trailer";
  }
  return wrapped && !usual && !oneWord ? "text" : "ambiguous";
}

/** Whether the line is one of the trailers that end a paragraph. */
export function isLastTrailer(message: Message, index: number): boolean {
  if (BREAKING_FOOTER.test(message.line(index))) return true;
  const trailer = parseTrailer(message.line(index).trimStart());
  return trailer !== null && (isCertainTrailer(trailer) || !textFollows(message, index));
}

/** Trailers end their paragraph, so a line with more text or a key below it is not one. */
function textFollows(message: Message, start: number): boolean {
  for (let index = start + 1; index <= start + MAX_TRAILERS; index++) {
    const line = message.line(index);
    const text = line.trimStart();
    if (line === "" || MARKER.test(line) || isComment(text) || BREAKING_FOOTER.test(line))
      return false;
    if (isKnown(keyOf(text.slice(dashLength(text))))) return true;
    const trailer = parseTrailer(text);
    if (trailer ? isCertainTrailer(trailer) : text === line) return trailer === null;
  }
  return false;
}

export function ambiguous(message: Message, index: number, cause: string, hint: string): Problem {
  return problem("ambiguous-line", message.positionOf(index), cause, hint);
}

export function textOrTrailer(message: Message, index: number): Problem {
  return ambiguous(
    message,
    index,
    "this line may be a trailer or more of the text above, and is left out of the entry",
    "for a trailer, put an empty line above it; for text, join it to the line above",
  );
}

export function strayLine(message: Message, index: number): Problem {
  return ambiguous(
    message,
    index,
    "this line is directly below an entry, but is not part of it",
    'for users, write it after "title:" or "description:" in a block; otherwise put an empty line above it',
  );
}

export function notInTitle(message: Message, index: number): Problem {
  return ambiguous(
    message,
    index,
    "this line is directly below a title, and is read as a description",
    "if it is not for users, put an empty line above it; for more of the title, join it to the line above",
  );
}
