import { problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";

export const fullStop: Check = ({ message, entries }) => {
  const subject = { title: message.subject, at: message.positionOf(message.subjectEnd - 1) };
  // A title that is copied from the subject would be reported twice.
  const titles = entries
    .map(({ title, positions }) => ({ title, at: positions.title }))
    .filter(({ at }) => at.line > subject.at.line);
  return [subject, ...titles]
    .filter(({ title }) => /(?<!\.)\.$/.test(title))
    .map(({ at }) => {
      const last = { ...at, column: at.column + at.length - 1, length: 1 };
      const noun = at === subject.at ? "subject" : "title";
      return problem("full-stop", last, `the ${noun} ends with a full stop`, "remove it");
    });
};
