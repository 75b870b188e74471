import { positionAt } from "../diagnostics/diagnostic.js";
import { footerStart } from "./footer.js";
import type { Check } from "./rule.js";
import { tooLong } from "./too-long.js";

export const footerLineLength: Check = ({ message }, config) => {
  const first = footerStart(message, config);
  return message.lines.flatMap((line, index) => {
    if (index < first || message.fenced.has(index) || line.includes("://")) return [];
    if (message.blocks.some(({ start, end }) => index >= start && index < end)) return [];
    const at = positionAt(index, 0, line.length);
    return tooLong("footer-line-length", "line", line, at, config.limits.footerLine);
  });
};
