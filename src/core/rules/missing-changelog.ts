import type { Config } from "../config/config.js";
import { ANY_SECTION, suggestSection } from "../config/sections.js";
import { readHeader, type Header } from "../commit/conventions/conventional/header.js";
import { isKnownType, sectionOfType } from "../commit/conventions/conventional/types.js";
import { CONVENTIONS } from "../commit/conventions/conventions.js";
import { placeForBlock } from "../commit/trailers.js";
import { problem } from "../diagnostics/diagnostic.js";
import { joinLines } from "../text/lines.js";
import { commandWord } from "../text/words.js";
import type { Check, LintContext } from "./rule.js";
import { brokenSubjectRules } from "./subject-format.js";

const WORK_IN_PROGRESS = /^\W*(?:wip|work in progress|te?mp|checkpoint)\b|\bwip\W*$/i;
const MAX_COMMAND_LENGTH = 400;

export const missingChangelog: Check = ({ message, entries, problems }, config, context) => {
  // Any other problem means that the author tried to write an entry, and gets a more exact hint.
  const attempted = entries.length > 0 || problems.some(({ rule }) => rule !== "unknown-tag");
  if (message.kind !== "ordinary" || attempted || !needsEntry(config, context)) return [];
  const at = message.positionOf(message.subjectIndex);
  // The hint must not keep every line of each such message in memory.
  const { subject } = message;
  const lines = context.stage === "commit" ? message.lines : null;
  const hint = () => hintWithExample(subject, lines, config);
  return [problem("missing-changelog", at, "the message has no changelog entry", hint)];
};

/** A message that is checked on its own is the text of a squash, and so stands for a whole branch. */
export function needsEntry(config: Config, { stage = "check", sha }: LintContext): boolean {
  return config.require === "commit" || (stage === "check" && sha === undefined);
}

/** With the message's `lines`, the hint ends with a command that commits them. */
function hintWithExample(subject: string, lines: readonly string[] | null, config: Config): string {
  const header = readHeader(subject, 0, 0, config);
  const typed = header?.type && isKnownType(header.type, config) ? header : null;
  const section = sectionMeant(subject, typed, config);
  const title = (typed?.title ?? subject).slice(0, 200) || "What changed for users";
  const ways = config.conventions.map((name) =>
    CONVENTIONS[name].advice(section ?? ANY_SECTION, title, config),
  );
  const command = lines && commitCommand(lines, section, config);
  return [
    ways.join("\nor "),
    'or, if users will not notice this commit, end it with "changelog: skip"',
    suggestSection(config, ""),
    ...(typed && !config.conventions.includes("conventional")
      ? [`to take entries from such subjects, set "conventions: [conventional]" in .mkchlog.yml`]
      : []),
    ...(config.require === "commit" && WORK_IN_PROGRESS.test(subject)
      ? ['if one entry for a whole branch is enough, set "require: branch" in .mkchlog.yml']
      : []),
    ...(command === null ? [] : [command]),
  ].join("\n");
}

/** The section that the subject itself names, or null if it says that users will not notice the commit. */
function sectionMeant(subject: string, typed: Header | null, config: Config): string | null {
  const type = typed?.type ?? (/^fix(?:e[sd])?\b/i.test(subject) ? "fix" : "");
  const isUnnoticed = typed ? !typed.breaking : /^\W*wip\b|\bwip\W*$/i.test(subject);
  return sectionOfType(type, config) ?? (isUnnoticed ? null : ANY_SECTION);
}

/** A command that commits the whole message with an entry, or null if it would be hard to paste or be rejected. */
function commitCommand(
  lines: readonly string[],
  section: string | null,
  config: Config,
): string | null {
  const [name] = config.conventions;
  const place = placeForBlock(lines);
  const typed = joinLines(lines.slice(0, place)).split(/\n{2,}/);
  const trailers = lines.slice(place).filter((line) => line !== "");
  if (name === undefined || trailers.length > 1 || typed.some((one) => one.includes("\n")))
    return null;
  const paragraphs = (
    section === null
      ? [...typed, "changelog: skip"]
      : CONVENTIONS[name].withEntry(typed, section, config)
  )?.concat(trailers);
  if (!paragraphs) return null;
  const broken = brokenSubjectRules(paragraphs[0] ?? "", config);
  if (broken.some((rule) => config.rules[rule] === "error")) return null;
  const command = `git commit ${paragraphs.map((one) => `-m ${quoted(one)}`).join(" ")}`;
  return command.length > MAX_COMMAND_LENGTH ? null : command;
}

/** A message of one word gets quotes too, so that the user can add to it. */
function quoted(text: string): string {
  const word = commandWord(text);
  return word === text ? `"${text}"` : word;
}
