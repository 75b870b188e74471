import type { Check } from "./rule.js";
import { subjectHeader } from "./subject-header.js";
import { tooLong } from "./too-long.js";

export const subjectTextLength: Check = ({ message }, config) => {
  const header = subjectHeader(message, config);
  if (!header) return [];
  const { title, at } = header;
  return tooLong(
    "subject-text-length",
    "text after the type",
    title,
    at.title,
    config.limits.subjectText,
  );
};
