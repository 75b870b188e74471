import type { Config, ProjectConfig } from "../core/config/config.js";
import { allSections, findSection } from "../core/config/sections.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { suggest } from "../core/diagnostics/suggest.js";
import { commitWithoutBody, type ChangeEntry } from "../core/entries/change.js";
import type { Bump } from "../core/model/changelog.js";
import { addTo } from "../core/model/groups.js";
import { quote } from "../core/text/words.js";
import { UNRELEASED } from "../history/assign.js";
import type { ProjectHistory } from "../history/read.js";
import { readChangesets, type Changeset } from "../packages/changesets.js";
import { baseFolder } from "../packages/locate.js";
import type { SourceFile, WorkTree } from "../packages/source-file.js";
import { ECOSYSTEMS, findPackages } from "../packages/workspace.js";

/** A file in `.changeset`, and the projects that it names. Null stands for the whole repository. */
export interface PendingChangeset {
  file: SourceFile;
  bumps: ReadonlyMap<ProjectConfig | null, Bump>;
  /** The packages that it names and that are in no project. */
  others: string[];
}

const LARGEST_FIRST: readonly Bump[] = ["major", "minor", "patch", "none"];
const USUAL_SECTIONS = { major: "breaking", minor: "features", patch: "fixes" };

/** Adds the pending changesets to the unreleased entries of these histories, and returns them. */
export function addChangesets(
  files: WorkTree,
  config: Config,
  histories: readonly ProjectHistory[],
): PendingChangeset[] {
  const base = baseFolder(config, files);
  const changesets = readChangesets(files, base);
  if (changesets.length === 0) return [];
  const owners = ownersByPackage(files, base, config);
  const entries = new Map<ProjectConfig | null, ChangeEntry[]>();
  const pending = changesets.map((changeset): PendingChangeset => {
    const { file } = changeset;
    const [bumps, others] = [new Map<ProjectConfig | null, Bump>(), [] as string[]];
    for (const bump of LARGEST_FIRST) {
      for (const [name] of [...changeset.bumps].filter(([, own]) => own === bump)) {
        if (!owners.has(name)) throw unknownPackage(file, name, [...owners.keys()]);
        const owner = owners.get(name);
        if (owner === undefined) others.push(name);
        else if (!bumps.has(owner)) bumps.set(owner, bump);
      }
    }
    for (const [owner, bump] of bumps) addTo(entries, owner, toEntry(changeset, bump, config));
    return { file, bumps, others };
  });
  for (const { selection, entries: byRelease } of histories) {
    const own = selection.project ? entries.get(selection.project) : [...entries.values()].flat();
    if (own) byRelease.set(UNRELEASED, [...(byRelease.get(UNRELEASED) ?? []), ...own]);
  }
  return pending;
}

/** The value is undefined for a package that is in no project. */
function ownersByPackage(files: WorkTree, base: string, { projects: { list } }: Config) {
  const byFolder = new Map(list.flatMap((one) => one.dirs.map((dir) => [dir, one] as const)));
  const atTop = ECOSYSTEMS.flatMap((ecosystem) => ecosystem.read(files, base)?.name ?? []);
  const owners = new Map<string, ProjectConfig | null | undefined>();
  for (const { name, dir } of [
    ...atTop.map((name) => ({ name, dir: "" })),
    ...findPackages(files, base),
  ])
    owners.set(name, list.length === 0 ? null : byFolder.get(dir));
  for (const one of list) {
    const name = one.packageName ?? one.name;
    if (!owners.get(name)) owners.set(name, one);
  }
  return owners;
}

function toEntry({ file, title, description }: Changeset, bump: Bump, config: Config): ChangeEntry {
  const size = bump === "none" ? "patch" : bump;
  const visible = allSections(config.sections).filter(({ hidden }) => !hidden);
  const usual = findSection(config, USUAL_SECTIONS[size]);
  const section =
    visible.find((one) => one === usual) ??
    visible.find((one) => one.bump === size) ??
    (size === "major" ? undefined : visible.findLast((one) => one.bump !== "major"));
  return {
    // A changeset without text only raises the version.
    section: title === "" ? null : (section?.id ?? null),
    projects: [],
    file: file.name,
    bump,
    entry: {
      title,
      description,
      scope: null,
      breaking: bump === "major" && title !== "",
      pullRequest: null,
      closes: [],
      commit: commitWithoutBody(null, null, ""),
      repeatedIn: [],
      authors: [],
      jira: null,
    },
  };
}

function unknownPackage(file: SourceFile, name: string, known: string[]): MkchlogError {
  return new MkchlogError(
    "file-access",
    `${file.name} names ${quote(name)}, which is no package of this repository`,
    known.length > 0 ? suggest(name, known, "packages") : "correct the file, or delete it",
  );
}
