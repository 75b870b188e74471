import { problem } from "../diagnostics/diagnostic.js";
import { footerStart } from "./footer.js";
import type { Check } from "./rule.js";

export const bodyLeadingBlank: Check = ({ message }, config) => {
  const second = message.subjectIndex + 1;
  if (message.line(second) === "" || footerStart(message, config) === second) return [];
  return [
    problem(
      "body-leading-blank",
      message.positionOf(second),
      "there is no blank line below the subject",
      "add one",
    ),
  ];
};
