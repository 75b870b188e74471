import type { Config } from "../core/config/config.js";
import { findProject, projectsOfPaths } from "../core/config/projects.js";
import { findSection, suggestSection } from "../core/config/sections.js";
import { quote } from "../core/text/words.js";
import { refusal, type Rejected } from "../fix/find.js";
import type { Draft, DraftEntry } from "../hooks/run/draft.js";

export { applyFix, type FixResult } from "../fix/apply.js";
export { planFix, type FixPlan } from "../fix/find.js";
export { repair, type Repair } from "../fix/message.js";
export type { Rejected };

/** The id of the section with this name. Throws if there is none. */
export function sectionId(config: Config, name: string): string {
  const id = findSection(config, name)?.id;
  if (id !== undefined) return id;
  throw refusal(`unknown section ${quote(name)}`, suggestSection(config, name));
}

/** The draft with a skip, or with this section in each entry that has no valid one. */
export function answerWith({ draft }: Rejected, section: string | null, config: Config): Draft {
  if (section === null) return { ...draft, entries: [], skip: true };
  const entries = entriesToAsk(draft).map((entry) => ({
    ...entry,
    section: findSection(config, entry.section ?? "")?.id ?? section,
  }));
  return { ...draft, entries, skip: false };
}

/** Copies of a draft's entries, or one empty entry. An empty title is left to the subject. */
export function entriesToAsk({ entries }: Draft): DraftEntry[] {
  return (entries.length > 0 ? entries : [{}]).map((entry: DraftEntry) => ({
    ...entry,
    title: entry.title === "" ? undefined : entry.title,
  }));
}

/** The projects to choose from; none if the entry or the commit's files name valid ones. */
export function projectsToAsk({ paths }: Rejected, entry: DraftEntry, config: Config): string[] {
  const { projects } = config;
  const known = entry.projects?.length
    ? entry.projects.every((name) => findProject(projects, name))
    : projectsOfPaths(projects, paths).length > 0;
  return known ? [] : projects.list.map(({ name }) => name);
}
