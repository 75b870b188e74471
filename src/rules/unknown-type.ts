import { findSection } from "../config/sections.js";
import { problem } from "../diagnostics/diagnostic.js";
import { suggest } from "../diagnostics/suggest.js";
import { quote } from "../text/words.js";
import type { Check } from "./rule.js";
import { subjectHeader } from "./subject-header.js";

export const unknownType: Check = ({ message, entries }, config) => {
  const header = subjectHeader(message, config);
  if (!header?.type || config.types.includes(header.type)) return [];
  const { type, at } = header;
  const isUnknownSection =
    entries.some(({ section }) => section === type) && !findSection(config, type);
  // One mistake gets one error.
  if (isUnknownSection && (config.rules["unknown-section"] ?? "error") === "error") return [];
  const hint = suggest(type, config.types, "types");
  return [problem("unknown-type", at.type, `unknown type ${quote(type)}`, hint)];
};
