import { problem } from "../diagnostics/diagnostic.js";
import { footerStart } from "./footer.js";
import type { Check } from "./rule.js";

export const footerLeadingBlank: Check = ({ message }, config) => {
  const start = footerStart(message, config);
  if (start === message.lines.length || message.line(start - 1) === "") return [];
  // `git commit --signoff` puts its trailer directly below a block.
  if (message.isBlockOrTrailer(start - 1)) return [];
  return [
    problem(
      "footer-leading-blank",
      message.positionOf(start),
      "there is no blank line above the footer",
      "add one",
    ),
  ];
};
