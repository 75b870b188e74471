import type { Config } from "../../config/config.js";
import { allSections, ANY_SECTION } from "../../config/sections.js";
import type { ConventionName } from "../../config/settings.js";
import { allowsOneLine, formatBlock } from "./block/write.js";
import { readConventional } from "./conventional/read.js";
import type { Reader } from "./reader.js";
import { trailerSharesKey } from "./shared-key.js";
import { readTaggedLines } from "./tagged-lines.js";
import { readTrailers } from "./trailer.js";

/** Everything that differs from one commit convention to another. */
export interface Convention {
  /** Null for the block, which `readMessage` reads first, whatever the configuration says. */
  read: Reader | null;
  /** How to add an entry, in one line if that is enough. `section` may be `ANY_SECTION`. */
  advice: (section: string, title: string, config: Config) => string;
  /** A message's paragraphs with the shortest entry added, for `git commit -m`; null if none fits. */
  withEntry: (paragraphs: readonly string[], section: string, config: Config) => string[] | null;
  /**
   * The lines that prepare-commit-msg adds to the editor, each right after `comment`, git's comment
   * prefix. Help starts with a space, and a line to uncomment does not, so that no space is left
   * over. `projects` are those that have staged files.
   */
  skeleton: (config: Config, comment: string, projects: readonly string[]) => string[];
  /** The line that `init` shows in place of the convention's name. */
  example: string;
  /** The share of recent commits, from 0 to 1, that must use it before `init` turns it on. */
  minimumShare: number;
}

export const CONVENTIONS: Record<ConventionName, Convention> = {
  block: {
    read: null,
    advice: (section, title, config) =>
      allowsOneLine(config)
        ? `end the message with "${sectionLine(section, config)}", or with "changelog: ${section}: Title for users"`
        : `end the message with what users should read:\n${formatBlock({ section, title, description: "What users should know." }).trimEnd()}`,
    withEntry: (paragraphs, section, config) =>
      allowsOneLine(config) ? [...paragraphs, sectionLine(section, config)] : null,
    skeleton: (config, comment, projects) => [
      ...(allowsOneLine(config)
        ? [
            ` Write the subject in line 1. Then remove the ${comment} from one of these lines:`,
            ...allSections(config.sections).map(({ id }) => sectionLine(id, config)),
            ' Users will read the subject. For another title, add ": " and the title.',
            "",
            ` For a longer text, remove the ${comment} from these lines and fill them in:`,
          ]
        : [
            ` End with what users should read. Remove the ${comment} from these lines and fill them in:`,
          ]),
      "changelog:",
      "  section:",
      ...(config.projects.list.length === 0 ? [] : [`  project: ${projects.join(", ")}`]),
      "  title:",
      "  description:",
      ' Without a description, write "title-is-enough: true" in its place.',
    ],
    example: "changelog: fixes: Empty files open again",
    minimumShare: 0.02,
  },
  trailer: {
    read: readTrailers,
    advice: (section, _, { trailerKey }) => `end the message with "${trailerKey}: ${section}"`,
    withEntry: (paragraphs, section, { trailerKey }) => [
      ...paragraphs,
      `${trailerKey}: ${section}`,
    ],
    skeleton: ({ trailerKey }) => [
      ` Name the changelog's section in the last line, as "${trailerKey}: SECTION".`,
    ],
    example: "Changelog: added",
    minimumShare: 0.02,
  },
  conventional: {
    read: readConventional,
    advice: (section, _, { conventional: { pattern } }) =>
      pattern
        ? `write a subject that matches ${String(pattern)}`
        : `start the subject with "${typeFor(section)}: "; a type is feat, fix, chore or a section`,
    withEntry: ([subject = "", ...body], section, { conventional }) =>
      conventional.pattern ? null : [`${typeFor(section)}: ${subject}`, ...body],
    skeleton: () => [
      ' Write the subject as "type(scope): description", with feat, fix, chore or a section as its type.',
    ],
    example: "feat(api): add export",
    // High, because any subject can look like `docs: …` by chance.
    minimumShare: 0.3,
  },
  "tagged-lines": {
    read: readTaggedLines,
    advice: (section, title) => `add the line "- ${section}: ${title}"`,
    withEntry: (paragraphs, section) => [...paragraphs, `- ${section}: ${paragraphs[0] ?? ""}`],
    skeleton: () => [' Add a line "- SECTION: text" for each change that users will notice.'],
    example: "- feature: Export to CSV",
    minimumShare: 0.1,
  },
};

export const CONVENTION_NAMES = Object.keys(CONVENTIONS) as ConventionName[];

/** Where the trailer has the same key, a line with only a section is read as one, and must be spelt so. */
function sectionLine(section: string, config: Config): string {
  return `${trailerSharesKey(config) ? config.trailerKey : "changelog"}: ${section}`;
}

function typeFor(section: string): string {
  if (section === ANY_SECTION) return "TYPE";
  return /fix/i.test(section) ? "fix" : /^feat/i.test(section) ? "feat" : section;
}
