import type { LetterCase, WrittenCases } from "../config/settings.js";
import { problem, type Position, type Problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";
import { splitScope, subjectHeader } from "./subject-header.js";

const CASES: Record<LetterCase, (text: string) => boolean> = {
  "lower-case": (text) => text === text.toLowerCase(),
  "upper-case": (text) => text === text.toUpperCase(),
  "sentence-case": (text) => !/^\p{Ll}/u.test(text),
  "start-case": (text) => text.split(" ").every((word) => /^(?:\p{Lu}+\p{Ll}*|\d+)$/u.test(word)),
  "camel-case": (text) => /^\p{Ll}[\p{L}\d]*$/u.test(text) && !/\p{Lu}{2}/u.test(text),
  "pascal-case": (text) => /^\p{Lu}[\p{L}\d]*$/u.test(text) && !/\p{Lu}{2}/u.test(text),
  "kebab-case": (text) => /^[\p{Ll}\d]+(?:-[\p{Ll}\d]+)*$/u.test(text),
  "snake-case": (text) => /^[\p{Ll}\d]+(?:_[\p{Ll}\d]+)*$/u.test(text),
};

export const LETTER_CASES = Object.keys(CASES) as LetterCase[];

export const typeCase: Check = ({ message }, config) => {
  const header = subjectHeader(message, config);
  return header?.type
    ? wrongCase("type-case", [header.type], header.at.type, config.cases.type)
    : [];
};

export const scopeCase: Check = ({ message }, config) => {
  const header = subjectHeader(message, config);
  if (!header?.scope) return [];
  return wrongCase("scope-case", splitScope(header.scope), header.at.scope, config.cases.scope);
};

export const subjectCase: Check = ({ message }, config) => {
  const header = subjectHeader(message, config);
  // Where a type is expected and missing, it is not known where the description starts.
  if (!header && config.conventions.length === 1 && config.conventions[0] === "conventional")
    return [];
  const text = header?.title ?? message.subject;
  if (!/^[\p{Ll}\p{Lu}\p{Lt}]/u.test(text)) return [];
  const at = header?.at.title ?? message.positionOf(message.subjectIndex);
  return wrongCase("subject-case", [text], at, config.cases.subject);
};

function wrongCase(
  rule: string,
  texts: readonly string[],
  at: Position,
  { always = [], never = [] }: WrittenCases,
): Problem[] {
  // Quoted text is a name, whose letters the author cannot choose. A number has no case.
  const plain = texts
    .map((text) => text.replace(/`[^`]*`|"[^"]*"|'[^']*'/g, "").trim())
    .filter((text) => /^\D/.test(text));
  if (plain.length === 0) return [];
  const part = rule.replace("-case", "");
  const isUsed = (name: LetterCase) => plain.every(CASES[name]);
  const forbidden = never.find(isUsed);
  if (forbidden !== undefined)
    return [
      problem(
        rule,
        at,
        `the ${part} is in ${forbidden}`,
        `this project does not use: ${never.join(", ")}`,
      ),
    ];
  if (always.length === 0 || always.some(isUsed)) return [];
  return [
    problem(
      rule,
      at,
      `the ${part} has the wrong letter case`,
      `write it in ${always.join(" or ")}`,
    ),
  ];
}
