import type { Check } from "./rule.js";
import { tooLong } from "./too-long.js";

export const titleLength: Check = ({ entries }, { limits }) =>
  entries.flatMap(({ title, positions }) =>
    tooLong("title-length", "title", title, positions.title, limits.title),
  );
