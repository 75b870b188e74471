import { problem, type Lazy, type Problem } from "../diagnostics/diagnostic.js";
import { suggest } from "../diagnostics/suggest.js";
import { quote } from "../text/words.js";
import type { Check } from "./rule.js";
import { subjectHeader } from "./subject-header.js";

export const unknownType: Check = ({ message }, config) => {
  const header = subjectHeader(message, config);
  if (!header?.type || config.types.includes(header.type)) return [];
  const { type, at } = header;
  const hint = suggest(type, config.types, "types");
  return [problem("unknown-type", at.type, `unknown type ${quote(type)}`, hint)];
};

/** One mistake gets one error. That of `unknown-type` has the better hint, as not every section is a type. */
export function withoutRepeatedSection(problems: Lazy<Problem>[]): Lazy<Problem>[] {
  const type = problems.find(({ rule }) => rule === "unknown-type");
  return problems.filter(({ rule, line }) => rule !== "unknown-section" || line !== type?.line);
}
