import type { Config } from "../../../config/config.js";
import { printableJson } from "../../../text/printable.js";
import { oneLine } from "../../../text/words.js";
import { PROPERTY_KEYS } from "../../entry-keys.js";
import type { ParsedEntry } from "../reader.js";

/** An entry to write as a block. */
export interface BlockEntry extends Partial<Omit<ParsedEntry, "positions" | "projects">> {
  section: string;
  title: string;
  projects?: readonly string[];
}

/** False in a project that wants descriptions, and has turned on the rule `one-line-entry`. */
export function allowsOneLine({ rules }: Config): boolean {
  return (rules["one-line-entry"] ?? "off") === "off";
}

/** Writes what one line can hold of an entry. Only reading it back shows whether that is all. */
export function formatOneLine(
  { section, scope, breaking, title }: BlockEntry,
  subject: string,
): string {
  const head = `changelog: ${section}${scope ? `(${scope})` : ""}${breaking ? "!" : ""}`;
  return title === subject ? head : `${head}: ${oneLine(title)}`;
}

/** Writes an entry as a block that reads back the same, even after git has cleaned up the message. */
export function formatBlock(entry: BlockEntry): string {
  const text = entry.description?.trim() ?? "";
  const rows = [
    `section: ${word(entry.section)}`,
    ...PROPERTY_KEYS.flatMap(({ key, property }) => {
      const value = formatValue(entry[property]);
      return value === "" ? [] : [`${key}: ${value}`];
    }),
    `title: ${prose(oneLine(entry.title))}`,
    text === "" ? "title-is-enough: true" : `description: ${prose(text)}`,
  ];
  return `changelog:\n${rows.map((row) => `  ${row}\n`).join("")}`;
}

/** Returns "" for a value that means the same as leaving the key out. */
function formatValue(value: BlockEntry[keyof BlockEntry]): string {
  if (!value) return "";
  if (value === true) return "true";
  if (typeof value === "string") return word(value);
  const names = value.map(word).join(", ");
  return names.includes('"') ? `[${names}]` : names;
}

function word(text: string): string {
  return /^[\w@][\w.:@/-]*$/.test(text) ? text : printableJson(text);
}

function prose(text: string): string {
  // Git drops trailing spaces and repeated empty lines, and only quotes can protect those.
  if (/[\0-\x08\x0B-\x1F\x7F-\x9F\u2028\u2029\uFEFF]|\p{Cs}|[^\S\n]\n|\n\n\n|```|~~~/u.test(text))
    return quoted(text);
  if (text.includes("\n")) return `|\n${text.replace(/^(?=.)/gm, "    ")}`;
  return /^["'|>]/.test(text) ? quoted(text) : text;
}

/** Written as `B:\n`, a line break would look like a Windows path to the reader. */
function quoted(text: string): string {
  return printableJson(text).replace(/(?<=\b[A-Z]):(?=\\[a-z])/g, "\\u003a");
}
