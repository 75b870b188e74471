import { positionAt, problem, type Position, type Problem } from "../diagnostics/diagnostic.js";
import { suggest } from "../diagnostics/suggest.js";
import { quote } from "../text/words.js";
import type { Check } from "./rule.js";

/** Matters of taste, which are off until the configuration gives them a severity. */
export const OPTIONAL_CHECKS: Record<string, Check> = {
  "subject-length": ({ message }, { limits }) =>
    tooLong(
      "subject-length",
      "subject",
      message.subject,
      message.positionOf(message.subjectIndex),
      limits.subject,
    ),

  "title-length": ({ entries }, { limits }) =>
    entries.flatMap(({ title, positions }) =>
      tooLong("title-length", "title", title, positions.title, limits.title),
    ),

  // Code, trailers and a lone address cannot be wrapped.
  "body-line-length": ({ message }, { limits }) =>
    message.lines.flatMap((line, index) => {
      if (line.length <= limits.bodyLine || index <= message.subjectIndex) return [];
      if (message.fenced.has(index) || message.isBlockOrTrailer(index) || line.includes("://"))
        return [];
      return tooLong(
        "body-line-length",
        "line",
        line,
        positionAt(index, 0, line.length),
        limits.bodyLine,
      );
    }),

  "full-stop": ({ message, entries }) => {
    const subject = { title: message.subject, at: message.positionOf(message.subjectIndex) };
    const titles = entries
      .map(({ title, positions }) => ({ title, at: positions.title }))
      .filter(({ at }) => at.line !== subject.at.line);
    return [subject, ...titles]
      .filter(({ title }) => /(?<!\.)\.$/.test(title))
      .map(({ at }) => {
        const last = { ...at, column: at.column + at.length - 1, length: 1 };
        return problem(
          "full-stop",
          last,
          `the ${at === subject.at ? "subject" : "title"} ends with a full stop`,
          "remove it",
        );
      });
  },

  "unknown-scope": ({ entries }, { scopes }) =>
    entries.flatMap(({ scope, positions }) =>
      (scope?.split(",") ?? [])
        .map((name) => name.trim())
        .filter((name) => !scopes.has(name.toLowerCase()))
        .map((name) =>
          problem(
            "unknown-scope",
            positions.scope,
            `unknown scope ${quote(name)}`,
            suggest(name, [...scopes.keys()], "scopes"),
          ),
        ),
    ),
};

function tooLong(rule: string, noun: string, text: string, at: Position, limit: number): Problem[] {
  const { length } = Array.from(text);
  if (length <= limit) return [];
  const over =
    at.length > limit ? { ...at, column: at.column + limit, length: at.length - limit } : at;
  return [
    problem(
      rule,
      over,
      `the ${noun} has ${length} characters, and the limit is ${limit}`,
      noun === "line" ? "wrap it" : "shorten it",
    ),
  ];
}
