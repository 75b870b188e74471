import { problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";

export const subjectWhitespace: Check = ({ message }) => {
  // The message's own lines have lost the spaces at their ends.
  const line = message.text.replace(/^\uFEFF/, "").split(/\r\n?|\n/)[message.subjectIndex] ?? "";
  if (line === line.trim()) return [];
  const at = message.positionOf(message.subjectIndex);
  return [
    problem("subject-whitespace", at, "the subject starts or ends with a space", "remove it"),
  ];
};
