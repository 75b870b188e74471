import { problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";

export const oneLineEntry: Check = ({ message }) =>
  message.blocks
    .filter(({ isOneLine }) => isOneLine)
    .map(({ start }) =>
      problem(
        "one-line-entry",
        message.positionOf(start),
        "this project does not take one-line entries",
        'put "changelog:" on a line of its own, with section, title and description below it',
      ),
    );
