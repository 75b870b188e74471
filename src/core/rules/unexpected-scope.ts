import { problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";
import { subjectHeader } from "./subject-header.js";

export const unexpectedScope: Check = ({ message }, config) => {
  const header = subjectHeader(message, config);
  if (!header?.scope) return [];
  return [
    problem("unexpected-scope", header.at.scope, "this project does not use scopes", "remove it"),
  ];
};
