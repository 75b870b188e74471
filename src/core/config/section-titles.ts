import type { WrittenSection } from "./settings.js";

/** What the usual titles mean, in the order to use where a changelog shows none. */
export const MEANINGS: [id: string, title: RegExp, extra?: WrittenSection][] = [
  ["security", /^security/],
  ["breaking", /^(?:breaking|major changes|(?:backwards? )?incompatib)/],
  ["features", /^(?:(?:new )?feat(?:ures?)?|add(?:ed|itions)?|new|minor changes)$/],
  ["improvements", /^(?:enhancements?|improve(?:d|ments?))$/, { aliases: ["enhancement"] }],
  ["changed", /^change[ds]$/, { aliases: ["change"] }],
  ["removed", /^remov(?:ed|als)$/, { aliases: ["remove"], bump: "major" }],
  ["fixes", /^(?:(?:bug ?)?fix(?:e[sd])?|(?:fixed )?bugs(?: fixed)?|patch changes|patches)$/],
  ["perf", /^perf(?:ormance)?\b/],
  ["deprecated", /^deprecat/],
  ["docs", /^(?:improved )?doc(?:s|umentation)?\b/],
  ["refactor", /^(?:code )?refactor/],
  ["reverts", /^reverts?$/],
  ["dependencies", /^dep(?:s|endenc)/, { aliases: ["deps"] }],
  ["build", /^build(?: system| related)?$/],
  ["ci", /^(?:ci|continuous integration)$/],
  ["test", /^test(?:s|ing)?$/],
  ["style", /^styl(?:es?|ing)$/],
  ["chore", /^(?:miscellaneous )?(?:chores?|tasks)$/],
  ["other", /^(?:others?|misc(?:ellaneous)?)(?: changes)?$/],
];

/** Titles that list something other than changes. */
const NO_SECTION = /contributors|thanks|committers|what s changed|^(?:full )?changelog$|^commits$/;

/** The id of the section that a title stands for, such as `fixes` for "🐛 Bug Fixes". */
export function idOfTitle(title: string): string {
  const words = title
    .toLowerCase()
    .replace(/:[a-z\d_+-]+:/g, " ")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
  if (NO_SECTION.test(words)) return "";
  return MEANINGS.find(([, pattern]) => pattern.test(words))?.[0] ?? words.replaceAll(" ", "-");
}

/** Whether a title or a type names a kind of change. */
export function isUsualTitle(title: string): boolean {
  const id = idOfTitle(title);
  return MEANINGS.some(([known]) => known === id);
}
