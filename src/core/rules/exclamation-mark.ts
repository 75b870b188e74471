import { problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";
import { subjectHeader } from "./subject-header.js";

export const exclamationMark: Check = ({ message }, config) => {
  if (!subjectHeader(message, config)?.breaking) return [];
  return [
    problem(
      "exclamation-mark",
      message.positionOf(message.subjectIndex),
      'this project does not mark breaking changes with "!"',
      `remove it, and add the paragraph "${config.conventional.breakingKeywords[0] ?? ""}: …"`,
    ),
  ];
};
