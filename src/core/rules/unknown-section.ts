import { findSection, suggestSection } from "../config/sections.js";
import { problem } from "../diagnostics/diagnostic.js";
import { quote } from "../text/words.js";
import type { Check } from "./rule.js";

export const unknownSection: Check = ({ entries }, config) =>
  entries
    .filter(({ section }) => section !== null && !findSection(config, section))
    .map(({ section, positions }) =>
      problem("unknown-section", positions.section, `unknown section ${quote(section ?? "")}`, () =>
        suggestSection(config, section ?? ""),
      ),
    );
