import type { Config } from "../config/config.js";
import { projectsOfPaths, suggestProject } from "../config/projects.js";
import { ANY_SECTION, findSection } from "../config/sections.js";
import { formatBlock } from "../commit/conventions/block/write.js";
import type { ParsedEntry, ConventionResult } from "../commit/conventions/reader.js";
import { problem } from "../diagnostics/diagnostic.js";
import type { Check } from "./rule.js";

export const missingProject: Check = (result, config, { paths }) => {
  if (
    paths === undefined ||
    !config.projects.isComplete ||
    !needsPaths(result, config) ||
    projectsOfPaths(config.projects, paths).length > 0
  )
    return [];
  // Only a block with keys can name a project.
  const hasKeys = result.message.blocks.some(({ isOneLine }) => !isOneLine);
  const fix = (entry: ParsedEntry) =>
    hasKeys
      ? 'add "project: …" to the block\n'
      : `write the entry as a block:\n${formatBlock({ ...entry, section: entry.section ?? ANY_SECTION, projects: ["PROJECT"] })}`;
  return result.entries
    .filter((entry) => lacksProject(entry, config))
    .map((entry) =>
      problem(
        "missing-project",
        entry.positions.project,
        "the entry names no project, and the changed files are in none",
        fix(entry) + suggestProject(config.projects, ""),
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
