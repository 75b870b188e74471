import { problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";
import { subjectHeader } from "./subject-header.js";

export const missingType: Check = ({ message }, config) => {
  if (!config.conventions.includes("conventional") || subjectHeader(message, config)?.type)
    return [];
  const types = config.types.length > 0 ? `\nvalid types: ${config.types.join(", ")}` : "";
  const at = message.positionOf(message.subjectIndex);
  return [
    problem(
      "missing-type",
      at,
      "the subject has no type",
      `write it as "type: description"${types}`,
    ),
  ];
};
