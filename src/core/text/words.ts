/** "1 commit", "2 commits". */
export function count(amount: number, noun: string): string {
  return `${amount} ${amount === 1 ? noun : `${noun}s`}`;
}

/** Quotes a user's text for a message, cut to a length that keeps the message readable. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text);
}

/** Quotes text, if needed, so that a POSIX shell reads it as one word. */
export function shellWord(text: string): string {
  return /^[\w./:=@%+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * Quotes a word of a command that the user is to paste. cmd.exe knows only double quotes, so those
 * are used unless a POSIX shell would change the text in them, or cmd.exe would run a part of it.
 */
export function commandWord(text: string): string {
  const needsSingle =
    /[$`!]|\\(?:["\\\n]|$)/.test(text) || (text.includes('"') && /[&|<>^]/.test(text));
  const word = shellWord(text);
  return needsSingle || word === text ? word : `"${text.replaceAll('"', '\\"')}"`;
}

export function upperFirst(text: string): string {
  return text.replace(/^./u, (char) => char.toUpperCase());
}

/** Joins the lines of a text, for places that hold a single line. */
export function oneLine(text: string): string {
  if (!text.includes("\n")) return text.trim();
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean)
    .map((line, index, all) => spaceBetween(all[index - 1] ?? "", line) + line)
    .join("");
}

/** Chinese and Japanese characters and punctuation. They are twice as wide, and have no spaces between words. */
export const UNSPACED = /[\u3000-\u30FF\u3400-\u9FFF\uF900-\uFAFF\uFF01-\uFF60]/;

/** What stands between the two parts of a wrapped line. */
export function spaceBetween(above: string, below: string): string {
  return above === "" || (UNSPACED.test(above.slice(-1)) && UNSPACED.test(below.charAt(0)))
    ? ""
    : " ";
}

/** "a, b, c and 4 more". */
export function listSome(items: readonly string[], limit = 10): string {
  const more = items.length > limit ? ` and ${items.length - limit} more` : "";
  return items.slice(0, limit).join(", ") + more;
}
