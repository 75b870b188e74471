import { problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";

export const autosquashCommit: Check = ({ message }, config, { stage, sha }) => {
  const overridden = config.history.overrides.of(sha ?? "", message.text) !== undefined;
  if (message.kind !== "autosquash" || stage === "commit" || overridden) return [];
  const at = {
    ...message.positionOf(message.subjectIndex),
    length: message.subject.indexOf("!") + 1,
  };
  return [
    problem(
      "autosquash-commit",
      at,
      "this commit was meant to be squashed into another",
      "squash it with: git rebase -i --autosquash",
    ),
  ];
};
