import { problem, type Position, type Problem } from "../diagnostics/diagnostic.js";

/** The problem that the length rules share. It points at the part of the text past the limit. */
export function tooLong(
  rule: string,
  noun: "subject" | "text after the type" | "title" | "line",
  text: string,
  at: Position,
  limit: number,
): Problem[] {
  const { length } = Array.from(text);
  if (length <= limit) return [];
  const excess =
    at.length > limit ? { ...at, column: at.column + limit, length: at.length - limit } : at;
  const message = `the ${noun} has ${length} characters, and the limit is ${limit}`;
  return [problem(rule, excess, message, noun === "line" ? "wrap it" : "shorten it")];
}
