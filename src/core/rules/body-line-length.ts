import { positionAt } from "../diagnostics/diagnostic.js";
import { footerStart } from "./footer.js";
import type { Check } from "./rule.js";
import { tooLong } from "./too-long.js";

export const bodyLineLength: Check = ({ message }, config) => {
  const { limits, rules } = config;
  // A project that sets the footer's own rule, even to "off", has decided about those lines.
  const end = "footer-line-length" in rules ? footerStart(message, config) : message.lines.length;
  return message.lines.slice(0, end).flatMap((line, index) => {
    if (line.length <= limits.bodyLine || index <= message.subjectIndex) return [];
    // Code, trailers and URLs cannot be wrapped.
    if (message.fenced.has(index) || message.isBlockOrTrailer(index) || line.includes("://"))
      return [];
    const at = positionAt(index, 0, line.length);
    return tooLong("body-line-length", "line", line, at, limits.bodyLine);
  });
};
