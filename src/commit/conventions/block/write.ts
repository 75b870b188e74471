import { printableJson } from "../../../text/printable.js";
import { oneLine } from "../../../text/words.js";

export interface BlockEntry {
  section: string;
  title: string;
  description?: string | null;
  projects?: readonly string[];
  scope?: string | null;
  breaking?: boolean;
}

/** Writes an entry as a block that reads back the same, also after git has tidied the message. */
export function formatBlock({
  section,
  title,
  description,
  projects = [],
  scope,
  breaking,
}: BlockEntry): string {
  const text = description?.trim() ?? "";
  const names = projects.map(word).join(", ");
  const rows = [
    `section: ${word(section)}`,
    ...(projects.length === 0 ? [] : [`project: ${names.includes('"') ? `[${names}]` : names}`]),
    ...(scope ? [`scope: ${word(scope)}`] : []),
    ...(breaking ? ["breaking: true"] : []),
    `title: ${prose(oneLine(title))}`,
    text === "" ? "title-is-enough: true" : `description: ${prose(text)}`,
  ];
  return `changelog:\n${rows.map((row) => `  ${row}\n`).join("")}`;
}

function word(text: string): string {
  return /^[\w@][\w.:@/-]*$/.test(text) ? text : printableJson(text);
}

function prose(text: string): string {
  // Git drops trailing spaces and repeated empty lines, and only quotes can protect those.
  if (/[\0-\x08\x0B-\x1F\x7F-\x9F\u2028\u2029\uFEFF]|\p{Cs}|[^\S\n]\n|\n\n\n|```|~~~/u.test(text))
    return printableJson(text);
  if (text.includes("\n")) return `|\n${text.replace(/^(?=.)/gm, "    ")}`;
  return /^["'|>]/.test(text) ? printableJson(text) : text;
}
