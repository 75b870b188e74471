import { problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";
import { subjectHeader } from "./subject-header.js";

export const missingScope: Check = ({ message }, config) => {
  const header = subjectHeader(message, config);
  if (!header || header.scope !== null) return [];
  const hint = `write: ${header.type ?? "type"}(scope)${header.breaking ? "!" : ""}: ${header.title}`;
  return [problem("missing-scope", header.at.type, "the subject has no scope", hint)];
};
