import { DEFAULT_SECTIONS } from "../config/sections.js";
import type { ConventionName, WrittenSection } from "../config/settings.js";
import { upperFirst } from "../text/words.js";
import { NOTHING_TO_ADOPT, type Adoption } from "./adopt.js";

export interface Choices {
  conventions: readonly ConventionName[];
  links?: boolean;
  /** Ids to add to the default sections. */
  moreSections?: readonly string[];
}

/** The commented `.mkchlog.yml` that a project starts with. */
export function starterConfig(
  { conventions, links, moreSections = [] }: Choices,
  { skipUpTo, skipList, accepted }: Adoption = NOTHING_TO_ADOPT,
): string {
  const more = moreSections.map((id): [string, WrittenSection] => [id, { title: upperFirst(id) }]);
  const sections = [...Object.entries(DEFAULT_SECTIONS), ...more].flatMap(
    ([id, { title = id, aliases, bump }]) => [
      `  ${id}:`,
      `    title: ${title}`,
      ...(aliases ? [`    aliases: [${aliases.join(", ")}]`] : []),
      ...(bump ? [`    bump: ${bump}`] : []),
    ],
  );
  const parts = [
    ["# mkchlog's settings. Every key is described in its docs/configuration.md."],
    [
      "# Printed in this order; empty ones are left out. A commit names one by its id or an alias.",
      "# bump says how an entry raises the version (default: patch).",
      "sections:",
      ...sections,
    ],
    [
      "# How commits give their entries: block, trailer, conventional, tagged-lines.",
      `conventions: [${conventions.join(", ")}]`,
    ],
    [
      "# What a block copies from its commit unless it says: none, title (the subject) or all.",
      "inherit: none",
    ],
    [
      "# Commits that need no entry.",
      "# ignore:",
      '#   authors: ["dependabot[bot]"]',
      '#   messages: ["^WIP"]',
    ],
    ["# Link entries to their commits and pull requests.", links ? "links: true" : "# links: true"],
    skipUpTo === null
      ? []
      : [
          "# This commit and its ancestors predate mkchlog, and are neither checked nor listed.",
          `skip-commits-up-to: "${skipUpTo}"`,
        ],
    skipList.length === 0
      ? []
      : [
          "# Further commits from before mkchlog that have no usable entry.",
          "skip-commits-list:",
          ...skipList.map((sha) => `  - "${sha}"`),
        ],
    accepted.length === 0
      ? []
      : [
          "# Incomplete entries from before mkchlog, taken as they are.",
          "overrides:",
          ...accepted.map((sha) => `  "${sha}": {}`),
        ],
  ];
  return `${parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}
