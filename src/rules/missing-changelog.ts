import type { Config } from "../config/config.js";
import { allSections, findSection } from "../config/sections.js";
import type { ConventionName } from "../config/settings.js";
import { formatBlock } from "../commit/conventions/block/write.js";
import { problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";

/** How each convention would say it, ready to paste. */
const ADVICE: Record<ConventionName, (section: string, title: string, config: Config) => string> = {
  block: (section, title) =>
    `end the message with what users should read:\n\n${formatBlock({ section, title })}`,
  trailer: (section, _, { trailerKey }) =>
    `end the message with its section:\n\n${trailerKey}: ${section}\n`,
  conventional: (section, title, { conventional: { pattern } }) =>
    pattern
      ? `write a subject that matches ${String(pattern)}\n`
      : `start the subject with a type, such as feat, fix or chore:\n\n${section.startsWith("fix") ? "fix" : "feat"}: ${title}\n`,
  "tagged-lines": (section, title) => `add a tagged line:\n\n- ${section}: ${title}\n`,
};

export const missingChangelog: Check = ({ message, entries, problems }, config) => {
  // Any other problem is about an entry that the author did write.
  const attempted = entries.length > 0 || problems.some(({ rule }) => rule !== "unknown-tag");
  if (message.kind !== "ordinary" || attempted) return [];
  const at = message.positionOf(message.subjectIndex);
  return [
    problem(
      "missing-changelog",
      at,
      "the message has no changelog entry",
      readyToPaste(message.subject, config),
    ),
  ];
};

function readyToPaste(subject: string, config: Config): string {
  const ids = allSections(config.sections).map(({ id }) => id);
  const names = /^fix/i.test(subject)
    ? ["fixes", "fixed", "fix"]
    : ["features", "added", "feature"];
  const section =
    (names.map((name) => findSection(config, name)).find(Boolean) ?? config.sections[0])?.id ?? "";
  const title = subject.slice(0, 200) || "What changed for users";
  const ways = config.conventions.map((name) => ADVICE[name](section, title, config)).join("\nor ");
  return `${ways}\nor, if users will not notice this commit:\n\nchangelog: skip\n\nvalid sections: ${ids.join(", ")}`;
}
