import { findEntryKey, KEY_NAMES } from "../../core/commit/entry-keys.js";
import { nearest } from "../../core/diagnostics/suggest.js";

/** Whether `text` has every word of `other`, apart from the keys and settings of its blocks. */
export function hasWordsOf(text: string, other: string): boolean {
  const words = new Set(wordsOf(text));
  return other.split("\n").every((line) => wordsOf(proseOf(line)).every((word) => words.has(word)));
}

/** A line without "changelog:" and its key; nothing if it only sets a name or a flag. */
export function proseOf(line: string): string {
  const row = line.replace(/^\s*changelog\s?:(?:\s*[\w-]+\s*$)?/i, "").trim();
  const [, typed, value = ""] = /^(?:- +)?([\w-]+)\s?:\s*(.*)$/.exec(row) ?? [];
  const key = typed === undefined ? undefined : findEntryKey(nearest(typed, KEY_NAMES) ?? "");
  if (key === undefined) return row;
  return key.type === "prose" || /\s/.test(value) ? value : "";
}

function wordsOf(text: string): string[] {
  return text.replace(/\\[nt]/g, " ").match(/[\p{L}\p{N}\p{Extended_Pictographic}]+/gu) ?? [];
}
