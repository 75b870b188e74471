import { positionAt } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";
import { tooLong } from "./too-long.js";

export const bodyLineLength: Check = ({ message }, { limits }) =>
  message.lines.flatMap((line, index) => {
    if (line.length <= limits.bodyLine || index <= message.subjectIndex) return [];
    // Code, trailers and URLs cannot be wrapped.
    if (message.fenced.has(index) || message.isBlockOrTrailer(index) || line.includes("://"))
      return [];
    const at = positionAt(index, 0, line.length);
    return tooLong("body-line-length", "line", line, at, limits.bodyLine);
  });
