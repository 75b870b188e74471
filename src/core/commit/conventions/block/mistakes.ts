import type { Config } from "../../../config/config.js";
import {
  ANY_SECTION,
  findNamedSection,
  findSection,
  guessSection,
  suggestSection,
} from "../../../config/sections.js";
import { problem, type Position, type Problem } from "../../../diagnostics/diagnostic.js";
import { nearest } from "../../../diagnostics/suggest.js";
import { quote, upperFirst } from "../../../text/words.js";
import type { Message } from "../../message.js";
import { parseOneLine } from "./one-line.js";
import { isKnown, MARKER, type BlockContent, type Field } from "./syntax.js";

const SKIP_HINT = 'if users will not notice this commit, end the message with "changelog: skip"';
const MEANS_SKIP =
  /^(?:none|no|n\/?a|false|null|nothing|ignored?|skipped|omit|-+|no[ -]changes?)\.?$|^skip(?:\s*[:,;.!(–—]|\s+(?:-|(?:this|it|changelog|please|because)\b))/i;
/** What people put between a section and its title. The dash of "-1" or "--force" is the title's. */
const OPENING = /^([\w.-]+)\s?((?:\([\w./-]*\))?!?)\s?([:：,;–—]|-+(?=\s))?\s*/;

/** Other ways to write the marker, which people try, and the cause to name for each. */
const NEAR_MARKERS: [RegExp, hint: string][] = [
  [/^\s*changelog\s?：/i, 'replace the full-width "：" with ":"'],
  [
    /\[(?:(?:skip|no)[ -]changelog|changelog[ -]skip)\]|^(?:skip|no)[ -]changelog(?::.*)?$/i,
    SKIP_HINT,
  ],
  [/^\s*changelog(?:\s?[=;-]\s?|\s)skip$/i, SKIP_HINT],
  [
    /^(?:[-*>] |#+ |\*\*|`)changelog(?:\*\*)?:|^(?:change[ _-]log|changelogs|chanelog|changlog|chagnelog):|^changelog$/i,
    'start the line with exactly "changelog:"',
  ],
  [/^changelog: (?:skip$|[\w.()!-]+:)/i, "put an empty line above it, or it is part of a sentence"],
  [/\\nchangelog:/i, 'git does not read "\\n" as a line break; give the entry in a second -m'],
];

/** Why a message has no entry, if one of its lines looks like an attempt at one. */
export function findNearMiss(message: Message, commented?: ReadonlySet<number>): Problem | null {
  if (!/ch[aeng]{3,4}[ _-]?log/i.test(message.text)) return null;
  for (const [index, line] of message.lines.entries()) {
    const missing = (cause: string, hint: string) =>
      problem("missing-changelog", message.positionOf(index), cause, hint);
    if (message.fenced.has(index) || commented?.has(index)) {
      if (!MARKER.test(line)) continue;
      const place = commented?.has(index) ? "an HTML comment" : "a code fence";
      return missing(
        `the entry is inside ${place}, so it counts as an example`,
        `move it out of ${place.replace(/^an?/, "the")}\n${SKIP_HINT}`,
      );
    }
    for (const [pattern, hint] of NEAR_MARKERS) {
      const typed = pattern.exec(line)?.[0].trim();
      if (typed) return missing(`${quote(typed)} is not read as a changelog entry`, hint);
    }
  }
  return null;
}

/** The problem with `changelog: REST` that is no entry. `rest` includes its wrapped lines. */
export function notAnEntry(rest: string, at: Position, config: Config): Problem {
  const invalid = (cause: string, hint: string) => problem("invalid-block", at, cause, hint);
  const sections = suggestSection(config, "");
  if (rest === "") {
    const hint = `write "changelog: ${ANY_SECTION}: What changed for users", or "changelog: skip"`;
    return invalid("the block has no keys", `${hint}\n${sections}`);
  }
  if (MEANS_SKIP.test(rest) || nearest(rest, ["skip"]) !== undefined)
    return invalid(
      `${quote(rest)} is not a section or "skip"`,
      `did you mean "skip"?\n${SKIP_HINT}`,
    );
  if (rest.startsWith("\\n"))
    return invalid(
      'git does not read "\\n" as a line break',
      `write: changelog: ${ANY_SECTION}: …`,
    );

  const name = parseOneLine(rest)?.section ?? "";
  if (findSection(config, name)) {
    const hint = "put it at the end of the message, below an empty line";
    return invalid("this entry is part of the subject or of a sentence", hint);
  }
  const [list = "", ...text] = rest.split(": ");
  const names = [/[,;/+&|]|\sand\s/, /[\s,;/+&|]+(?:and\s+)?/]
    .map((separator) => list.split(separator).map((one) => one.trim()))
    .find((all) => all.length > 1 && all.every((one) => findNamedSection(config, one)));
  if (names) {
    const lines = names.map((one) => ["changelog", one, ...text].join(": ")).join("\n");
    return invalid("an entry has one section", `write one of these lines, or all:\n\n${lines}\n`);
  }
  // In "bug fix: Title" the first word is no section of its own.
  const isMisspelt = guessSection(config, name) !== undefined && text.length > 0;
  const [opening = "", word = "", marks = "", separator] = OPENING.exec(rest) ?? [];
  const title = rest.slice(opening.length);
  const section = findSection(config, word)
    ? word.toLowerCase()
    : separator && guessSection(config, word);
  if (section && title !== "" && !isMisspelt) {
    const line = `changelog: ${section}${marks}`;
    if (/^\([^()]*\)$/.test(title))
      return invalid("a remark cannot follow the section", `write:\n\n${line}\n`);
    const cause =
      separator === "："
        ? 'the full-width "：" does not start a title'
        : "a title starts after a colon and a space";
    // In "Fixed crashes" and "fixes a crash" the first word belongs to the title too.
    const isSentence =
      opening === `${word} ` && (/^[A-Z]/.test(word) || /^(?:an?|the) /.test(title));
    return invalid(cause, `write:\n\n${line}: ${isSentence ? upperFirst(rest) : title}\n`);
  }
  if ((isMisspelt || /^[\w.:-]+$/.test(name)) && !rest.includes("://")) {
    const rule = guessSection(config, name) === undefined ? "invalid-block" : "unknown-section";
    const nameAt = { ...at, length: name.length };
    return problem(rule, nameAt, `unknown section ${quote(name)}`, suggestSection(config, name));
  }
  return invalid(
    "the entry names no section",
    `put one before the title:\n\nchangelog: ${ANY_SECTION}: ${rest}\n\n${sections}\n${SKIP_HINT}`,
  );
}

/** Reports a wrong layout of the keys once, in place of all the keys that would seem missing. */
export function checkLayout(content: BlockContent): void {
  const fields = content.items.flatMap((item) => item.fields);
  const keys = new Set(fields.map(({ key }) => key));
  const [first, second] = content.items;
  const oneKeyEach = fields.length === content.items.length && keys.size === fields.length;
  if (first && second && oneKeyEach && !keys.has("skip")) {
    const cause = "each dash starts a new entry, and here every key has one";
    content.problems.push(problem("invalid-block", second.at, cause, "remove the dashes"));
    content.items = [{ at: first.at, fields }];
  }

  content.items = content.items.filter((item) => {
    if (item.fields.some(({ key }) => key === "skip")) return true;
    const section = item.fields.find(({ key }) => key === "section");
    const joined = (section ? [section] : item.fields).find(holdsKey);
    if (!joined) return true;
    const hint = 'put each key on a line of its own, or write "changelog: SECTION: Title"';
    content.problems.push(
      problem("invalid-block", joined.valueAt, "several keys are on one line", hint),
    );
    return false;
  });
}

function holdsKey({ key, value }: Field): boolean {
  const keys = [...String(value).matchAll(/[\s,;]([\w-]{1,20}):/g)].map((match) => match[1]);
  return key === "section" ? keys.some(isKnown) : keys.includes("section");
}
