import { positionAt, problem } from "../diagnostics/diagnostic.js";
import { leadingSpace } from "../text/lines.js";
import type { Check } from "./rule.js";

/** Git removes the spaces at the end of a line by itself. */
export const subjectWhitespace: Check = ({ message }) => {
  const width = leadingSpace(message.line(message.subjectIndex));
  if (width === 0) return [];
  const at = positionAt(message.subjectIndex, 0, width);
  return [problem("subject-whitespace", at, "the subject starts with a space", "remove it")];
};
