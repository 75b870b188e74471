import { suggestSection } from "../../config/sections.js";
import { problem } from "../../diagnostics/diagnostic.js";
import type { Check } from "../rule.js";

export const missingSection: Check = ({ entries }, config) =>
  entries
    .filter(({ section }) => section === null)
    .map(({ positions }) =>
      problem(
        "missing-section",
        positions.section,
        "the entry has no section",
        `add "section: …"\n${suggestSection(config, "")}`,
      ),
    );
