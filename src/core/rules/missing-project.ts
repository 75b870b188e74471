import type { Config } from "../config/config.js";
import { projectsOfPaths, suggestProject } from "../config/projects.js";
import { findSection } from "../config/sections.js";
import type { ParsedEntry, ConventionResult } from "../commit/conventions/reader.js";
import { problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";

export const missingProject: Check = (result, config, { paths }) => {
  if (
    paths === undefined ||
    !needsPaths(result, config) ||
    projectsOfPaths(config.projects, paths).length > 0
  )
    return [];
  const hint = `add "project: …" to the block\n${suggestProject(config.projects, "")}`;
  return result.entries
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

/** Whether an entry's project depends on the changed files. Listing those takes one more git process. */
export function needsPaths({ entries }: ConventionResult, config: Config): boolean {
  return config.projects.list.length > 0 && entries.some((entry) => lacksProject(entry, config));
}

function lacksProject({ projects, section }: ParsedEntry, config: Config): boolean {
  return projects.length === 0 && findSection(config, section ?? "")?.hidden !== true;
}
