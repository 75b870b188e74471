import {
  allowsOneLine,
  formatBlock,
  type BlockEntry,
} from "../../core/commit/conventions/block/write.js";
import type { ParsedEntry } from "../../core/commit/conventions/reader.js";
import { readMessage, type ReadResult } from "../../core/commit/read.js";
import type { Config } from "../../core/config/config.js";
import { allSections } from "../../core/config/sections.js";
import { problem, type Diagnostic } from "../../core/diagnostics/diagnostic.js";
import { hasErrors, lint, toDiagnostics } from "../../core/rules/lint.js";
import { dedent, splitLines } from "../../core/text/lines.js";
import { stripControls } from "../../core/text/printable.js";

export const SKIP_TEXT = "changelog: skip\n";

/** An editor may wrap a line before "#123", so a comment needs a space after its "#". */
const COMMENT = /^#(?: |$)/;

/** The end of a code fence around an entry, which kept that entry from counting. */
const FENCE = /^\s*(?:`{3,}|~{3,})$/;

type EntryValues = Omit<BlockEntry, "section"> & Pick<ParsedEntry, "section">;

export function formatEntries(entries: readonly EntryValues[]): string {
  return entries.map((entry) => formatBlock({ ...entry, section: entry.section ?? "" })).join("\n");
}

/** What the editor shows of a stored commit: its entries, and below them some help as comments. */
export function textToEdit(reading: ReadResult, config: Config): string {
  const { projects, sections } = config;
  const help = [
    'Correct the entry above, or write "changelog: skip" to leave the commit out.',
    ...(allowsOneLine(config) ? ['One line is enough too: "changelog: SECTION: TITLE".'] : []),
    'Lines that start with "# " are ignored. An empty file changes nothing.',
    "",
    "Keys: section, title, description, scope, breaking",
    `Sections: ${allSections(sections)
      .map(({ id }) => id)
      .join(", ")}`,
    ...(projects.list.length === 0
      ? []
      : [`Values of the key project: ${projects.list.map(({ name }) => name).join(", ")}`]),
    "",
    "The commit's message:",
    ...reading.message.lines.map((line) => `  ${stripControls(line)}`),
  ];
  const comments = help.map((line) => `# ${line}`.trimEnd()).join("\n");
  return `${currentEntries(reading, config)}\n${comments}\n`;
}

/** Lines with a problem are copied as they were typed, because an entry may lack some of their words. */
function currentEntries({ message, entries, skip, problems }: ReadResult, config: Config): string {
  const format = (some: readonly EntryValues[]) => {
    const text = formatEntries(some).replace(/^( +section:) ""$/gm, "$1 ");
    // Under "inherit: all", an empty description would copy the commit's body.
    return config.inherit === "all"
      ? text
      : text.replace(/^ {2}title-is-enough: true$/gm, "  description: ");
  };
  const broken = new Set<number>();
  for (const { line } of problems) {
    const block = message.blocks.find(({ start, end }) => start < line && line <= end);
    const start = block?.start ?? line - 1;
    if (!block && start <= message.subjectIndex) continue;
    const gap = message.lines.indexOf("", start);
    const end = block?.end ?? (gap < 0 ? message.lines.length : gap);
    for (let index = start; index < end; index++)
      if (block || !FENCE.test(message.line(index))) broken.add(index);
  }
  const parts = entries
    .filter(({ positions }) => !broken.has(positions.entry.line - 1))
    .map((entry) => ({ start: entry.positions.entry.line - 1, text: format([entry]) }));
  for (const start of broken) {
    if (broken.has(start - 1)) continue;
    let end = start;
    while (broken.has(end)) end++;
    parts.push({ start, text: `${dedent(message.lines.slice(start, end)).join("\n")}\n` });
  }
  if (parts.length === 0)
    return skip ? SKIP_TEXT : format([{ section: null, title: message.subject }]);
  if (broken.size > 0) parts.sort((a, b) => a.start - b.start);
  return parts.map(({ text }) => text).join("\n");
}

export interface EditedEntries {
  /** Empty if the text says skip. */
  entries: ParsedEntry[];
  /** With the line numbers of the text. */
  diagnostics: Diagnostic[];
}

/** Reads entries that were typed for a stored commit. Returns null if the text has only comments. */
export function readEditedText(
  text: string,
  { message: stored }: ReadResult,
  paths: readonly string[],
  config: Config,
): EditedEntries | null {
  const typed = splitLines(text)
    .map((line, index) => ({ line, number: index + 1 }))
    .filter(({ line }) => !COMMENT.test(line));
  if (typed.every(({ line }) => line === "")) return null;

  // The commit's own text goes first, so that an entry can inherit it.
  const above = splitLines(`${stored.subject || "(no subject)"}\n\n${stored.body}\n`);
  const strict: Config = {
    ...config,
    conventions: ["block"],
    ignore: { authors: new Set(), messages: [] },
    rules: { ...config.rules, ...SEVERITIES },
  };
  const context = { stage: "commit", merge: false, paths } as const;
  const whole = [...above, ...typed.map(({ line }) => line)].join("\n");
  const reading = readMessage(whole, strict, context);
  const { message } = reading;
  const inText = ({ line }: { line: number }) => line > above.length;
  const entries = reading.entries.filter(({ positions }) => inText(positions.entry));

  let diagnostics = lint(reading, strict, context).filter(inText);
  const unused = message.lines.findIndex(
    (line, index) =>
      index >= above.length &&
      line !== "" &&
      !message.blocks.some(({ start, end }) => start <= index && index < end),
  );
  if (unused >= 0 && !hasErrors(diagnostics)) {
    const found = problem(
      "invalid-block",
      message.positionOf(unused),
      "this line is not part of an entry",
      'indent it below a key of a "changelog:" block, or remove it',
    );
    diagnostics = toDiagnostics([found], reading, context, () => "error");
  }
  const tooLarge = reading.problems.filter((found) => found.rule === "too-large" && !inText(found));
  diagnostics.push(...toDiagnostics(tooLarge, reading, context, () => "error"));
  return {
    entries,
    diagnostics: diagnostics.map((diagnostic) => ({
      ...diagnostic,
      line: typed[diagnostic.line - above.length - 1]?.number ?? 1,
    })),
  };
}

/** An override keeps nothing that the reader could not use, so a project cannot turn those rules off here. */
const SEVERITIES = {
  "missing-changelog": "off",
  "missing-description": "off",
  "invalid-block": "error",
  "ambiguous-line": "error",
  "unknown-key": "error",
  "conflicting-keys": "error",
  "missing-section": "error",
  "unknown-section": "error",
  "unknown-project": "error",
} as const;
