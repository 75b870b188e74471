import type { Config } from "../../config/config.js";
import { allSections, findSection } from "../../config/sections.js";
import { formatBlock } from "../../conventions/block/write.js";
import { problem } from "../../diagnostics/diagnostic.js";
import type { Check } from "../rule.js";

export const missingChangelog: Check = ({ message, kind, entries, problems }, config) => {
  if (kind !== "ordinary" || entries.length + problems.length > 0) return [];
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
  const section =
    (findSection(config, /^fix/i.test(subject) ? "fixes" : "features") ?? config.sections[0])?.id ??
    "";
  const title = subject.slice(0, 200) || "What changed for users";
  return (
    `end the message with what users should read:\n\n${formatBlock({ section, title })}\n` +
    `or, if they will not notice this commit:\n\nchangelog: skip\n\nvalid sections: ${ids.join(", ")}`
  );
}
