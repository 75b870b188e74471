import type { Check } from "./rule.js";
import { tooLong } from "./too-long.js";

export const subjectLength: Check = ({ message }, { limits }) => {
  const at = message.positionOf(message.subjectIndex);
  return tooLong("subject-length", "subject", message.subject, at, limits.subject);
};
