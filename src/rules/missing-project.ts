import type { Config } from "../config/config.js";
import { projectsOfPaths, suggestProject } from "../config/projects.js";
import { findSection } from "../config/sections.js";
import type { ParsedEntry, Reading } from "../commit/conventions/reading.js";
import { problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";

export const missingProject: Check = (reading, config, { paths }) => {
  if (
    paths === undefined ||
    !needsPaths(reading, config) ||
    projectsOfPaths(config.projects, paths).length > 0
  )
    return [];
  const hint = `add "project: …" to the block\n${suggestProject(config.projects, "")}`;
  return reading.entries
    .filter((entry) => lacksProject(entry, config))
    .map(({ positions }) =>
      problem(
        "missing-project",
        positions.project,
        "the entry names no project, and the changed files are in none",
        hint,
      ),
    );
};

/** Whether the changed files have to tell an entry's project. Asking git for them costs a process. */
export function needsPaths({ entries }: Reading, config: Config): boolean {
  return config.projects.list.length > 0 && entries.some((entry) => lacksProject(entry, config));
}

function lacksProject({ projects, section }: ParsedEntry, config: Config): boolean {
  return projects.length === 0 && findSection(config, section ?? "")?.hidden !== true;
}
