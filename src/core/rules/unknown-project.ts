import { findProject, suggestProject } from "../config/projects.js";
import { problem } from "../diagnostics/diagnostic.js";
import { quote } from "../text/words.js";
import type { Check } from "./rule.js";

export const unknownProject: Check = ({ entries }, { projects: known }) =>
  entries
    .filter(({ projects }) => projects.length > 0 && known.isComplete)
    .flatMap(({ projects, positions }) =>
      projects
        .filter((name) => !findProject(known, name))
        .map((name) =>
          problem(
            "unknown-project",
            positions.project,
            `unknown project ${quote(name)}`,
            suggestProject(known, name),
          ),
        ),
    );
