import { formatBlock } from "../core/commit/conventions/block/write.js";
import { readMessage } from "../core/commit/read.js";
import type { Config, ProjectConfig, SectionConfig } from "../core/config/config.js";
import { planVersions, type VersionPlan } from "../packages/plan.js";
import type { Section } from "../core/model/changelog.js";
import { commitWithoutBody, toChangeEntries, type ChangeEntry } from "../core/entries/change.js";
import { buildSections } from "../core/entries/sections.js";
import { alignVersions, orNothing, readRelease } from "./choose.js";
import type { ProjectReader, ProjectRelease } from "./project-release.js";

export interface CompleteReleases {
  releases: ProjectRelease[];
  versionFiles: VersionPlan;
  /** The entries about new dependency ranges. The release commit holds them, so `gen` finds them later. */
  blocks: string[];
}

/** Adds a release for each project whose dependency range no longer fits, and for those that depend on it. */
export async function addDependents(
  reader: ProjectReader,
  config: Config,
  root: string,
  chosen: readonly ProjectRelease[],
): Promise<CompleteReleases> {
  const plan = (list: readonly ProjectRelease[]) =>
    planVersions(
      config,
      root,
      list.map(({ project, release }) => ({ project, version: release.version })),
    );
  let releases = await alignVersions(reader, chosen);
  let versionFiles = plan(releases);
  while (versionFiles.dependents.length > 0) {
    for (const { project } of versionFiles.dependents) {
      const own = await readRelease(reader, project, "auto").catch(orNothing);
      releases.push(own ?? (await readRelease(reader, project, "patch")));
    }
    releases = await alignVersions(reader, releases);
    versionFiles = plan(releases);
  }

  const blocks: string[] = [];
  const explained = releases.map((own) => {
    const others = releases.filter((other) => other !== own);
    // Only a project that is left out of a plan is named as a dependent.
    const dependents = others.length > 0 ? plan(others).dependents : [];
    const dependent = dependents.find(({ project }) => project === own.project);
    if (!dependent) return own;
    const added = dependent.dependencies.flatMap(({ name, version }) =>
      blockFor(config, dependent.project, `Requires \`${name}\` ${version}`),
    );
    blocks.push(...added);
    return withEntries(own, added, config);
  });
  return { releases: explained, versionFiles, blocks };
}

function blockFor(config: Config, project: ProjectConfig, title: string): string[] {
  const visible = flatten(config.sections);
  const section =
    visible.find(({ id }) => /^dep(?:s|endenc)/i.test(id)) ??
    visible.find(({ id, bump }) => bump === "patch" && /fix|change/i.test(id)) ??
    visible.findLast(({ bump }) => bump !== "major");
  return section ? [formatBlock({ section: section.id, title, projects: [project.name] })] : [];
}

function flatten(sections: readonly SectionConfig[]): SectionConfig[] {
  return sections.flatMap((one) => (one.hidden ? [] : [one, ...flatten(one.subsections)]));
}

function withEntries(own: ProjectRelease, blocks: string[], config: Config): ProjectRelease {
  const { entries } = readMessage(["Release", ...blocks].join("\n\n"), config, {});
  const added = toChangeEntries(entries, commitWithoutBody(null, null, ""), [], config);
  const present = entriesWithSections(own.release.sections);
  const { sort } = config.output;
  // The entries that are present are in their order already.
  const sections =
    sort === "oldest"
      ? buildSections([...present, ...added], config, "newest")
      : buildSections([...added, ...present], config);
  return { ...own, release: { ...own.release, sections } };
}

function entriesWithSections(sections: readonly Section[]): ChangeEntry[] {
  return sections.flatMap(({ id, entries, subsections }) => [
    ...entries.map((entry) => ({ section: id, projects: [], entry })),
    ...entriesWithSections(subsections),
  ]);
}
