import type { Config } from "../config/config.js";
import { allSections, findSection } from "../config/sections.js";
import { CONVENTIONS } from "../commit/conventions/conventions.js";
import { problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";

export const missingChangelog: Check = ({ message, entries, problems }, config) => {
  // Any other problem means that the author tried to write an entry, and gets a more exact hint.
  const attempted = entries.length > 0 || problems.some(({ rule }) => rule !== "unknown-tag");
  if (message.kind !== "ordinary" || attempted) return [];
  const at = message.positionOf(message.subjectIndex);
  return [
    problem(
      "missing-changelog",
      at,
      "the message has no changelog entry",
      hintWithExample(message.subject, config),
    ),
  ];
};

function hintWithExample(subject: string, config: Config): string {
  const ids = allSections(config.sections).map(({ id }) => id);
  const names = /^fix/i.test(subject)
    ? ["fixes", "fixed", "fix"]
    : ["features", "added", "feature"];
  const section =
    (names.map((name) => findSection(config, name)).find(Boolean) ?? config.sections[0])?.id ?? "";
  const title = subject.slice(0, 200) || "What changed for users";
  const ways = config.conventions
    .map((name) => CONVENTIONS[name].advice(section, title, config))
    .join("\nor ");
  return `${ways}\nor, if users will not notice this commit:\n\nchangelog: skip\n\nvalid sections: ${ids.join(", ")}`;
}
