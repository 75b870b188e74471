import type { ProjectConfig } from "../core/config/config.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { compareVersions, parseVersion } from "../core/model/version.js";
import { count } from "../core/text/words.js";
import { describeLeftOut } from "./left-out.js";
import { cannotRelease } from "./preconditions.js";
import type { ProjectReader, ProjectRelease } from "./project-release.js";

type Project = ProjectConfig | null;

export interface ReleaseRequest {
  /** A version, "major", "minor", "patch" or "auto". */
  version: string;
  isPreRelease: boolean;
  /** The projects that the user named. */
  named: readonly ProjectConfig[];
  all: readonly ProjectConfig[];
  /** The top of the repository. */
  root: string;
}

const RELATIVE = ["auto", "major", "minor", "patch"];

/** The releases that the user asked for. Throws if there are none. */
export async function chooseReleases(
  reader: ProjectReader,
  request: ReleaseRequest,
): Promise<ProjectRelease[]> {
  const { version, named, all } = request;
  const projects: readonly Project[] = named.length > 0 ? named : all.length > 0 ? all : [null];
  const releases = RELATIVE.includes(version)
    ? await readPending(reader, projects, request)
    : await readNamedVersion(reader, projects, request);
  if (releases.length === 0) throw await nothingToRelease(reader, projects, request.root);
  return releases;
}

/** Throws "nothing-to-release" for "auto", if no entry raises the version. */
export async function readRelease(
  reader: ProjectReader,
  project: Project,
  wanted: string,
): Promise<ProjectRelease> {
  const { release, ...history } = await reader.history(project, wanted);
  if (!release?.version || !release.tag)
    throw cannotRelease(`${wanted} gives no version`, "name one, such as 1.2.0");
  const { version, tag } = release;
  return { ...history, project, release: { ...release, version, tag } };
}

export function orNothing(error: unknown): null {
  if (error instanceof MkchlogError && error.code === "nothing-to-release") return null;
  throw error;
}

/** Gives the projects that share a tag, or a version in a manifest, the highest of their versions. */
export async function alignVersions(
  reader: ProjectReader,
  releases: readonly ProjectRelease[],
): Promise<ProjectRelease[]> {
  return inBatches(releases, async (own) => {
    const [highest = own] = releases
      .filter((other) => sharesVersion(reader, own, other))
      .sort((a, b) => compareTexts(b.release.version, a.release.version));
    const { version } = highest.release;
    return version === own.release.version ? own : readRelease(reader, own.project, version);
  });
}

/** A tag of the whole repository also releases the entries of the projects that were not named. */
export async function assertNoneLeftOut(
  reader: ProjectReader,
  releases: readonly ProjectRelease[],
  all: readonly ProjectConfig[],
): Promise<void> {
  const shared = releases.find(
    ({ project, release }) => !release.tag.includes(project?.name ?? ""),
  );
  if (!shared) return;
  const others = all.filter((other) => !releases.some(({ project }) => project === other));
  const pending = await inBatches(others, (other) =>
    readRelease(reader, other, "auto").catch(orNothing),
  );
  const names = pending.flatMap((other) =>
    other?.project && tagForm(other) === tagForm(shared) ? other.project.name : [],
  );
  if (names.length === 0) return;
  throw cannotRelease(
    `the tag ${shared.release.tag} would also release the entries of ${names.join(", ")}`,
    "leave out --project, or give each project a tag-pattern of its own",
  );
}

async function readPending(
  reader: ProjectReader,
  projects: readonly Project[],
  { version, isPreRelease }: ReleaseRequest,
): Promise<ProjectRelease[]> {
  const found = await inBatches(projects, async (project) => {
    const next = await readRelease(reader, project, version).catch(orNothing);
    if (!next) return [];
    // An entry of a hidden section, or a Release-As trailer, calls for a release too.
    const isCalledFor = version === "auto" && !isPreRelease;
    const hasText = next.release.sections.length > 0 || reader.hasUnreleasedText(project);
    return isCalledFor || hasText ? [next] : [];
  });
  return found.flat();
}

async function readNamedVersion(
  reader: ProjectReader,
  projects: readonly Project[],
  { version, named }: ReleaseRequest,
): Promise<ProjectRelease[]> {
  const read = (chosen: readonly Project[]) =>
    inBatches(chosen, (project) => readRelease(reader, project, version));
  if (named.length > 0 || projects.length === 1) return read(projects);

  const isPending = await inBatches(projects, (project) => hasChanges(reader, project));
  const pending = projects.filter((_, index) => isPending[index]);
  const releases = await read(pending.length > 0 ? pending : projects);
  if (releases.every((own) => sharesVersion(reader, own, releases[0] ?? own))) return releases;
  const names = releases.map(({ project }) => project?.name).join(", ");
  throw new MkchlogError(
    "invalid-option",
    `${version} could be the version of several projects: ${names}`,
    "name each project that gets it with --project, or leave the version out",
  );
}

async function hasChanges(reader: ProjectReader, project: Project): Promise<boolean> {
  if (reader.hasUnreleasedText(project)) return true;
  const { release } = await reader.history(project);
  // If HEAD is a release, this is that release. The entries of a pre-release still await the final one.
  const isFinal = release?.version != null && !parseVersion(release.version)?.pre;
  return !isFinal && (release?.sections.length ?? 0) > 0;
}

async function nothingToRelease(
  reader: ProjectReader,
  projects: readonly Project[],
  root: string,
): Promise<MkchlogError> {
  const histories = await inBatches(projects, (project) => reader.history(project));
  const unreleased = histories.filter(({ release }) => !release?.version);
  const unused = new Set(unreleased.flatMap((one) => one.diagnostics.map(({ commit }) => commit)));
  const hints = [
    projects.some((project) => reader.hasUnreleasedText(project))
      ? "to release the text under Unreleased, name the bump: mkchlog release major, minor or patch"
      : "to release anyway, name the version: mkchlog release VERSION",
    ...(unused.size > 0
      ? [`${count(unused.size, "commit")} could not be used; mkchlog gen says why`]
      : []),
    ...new Set(histories.flatMap(({ notes }) => notes)),
    // If HEAD is a release, its entries were named when it was made.
    ...describeLeftOut(root, unreleased.length === histories.length ? histories : []),
  ];
  const message = "nothing to release: no unreleased entry raises the version";
  return new MkchlogError("nothing-to-release", message, hints.join("\n"));
}

function sharesVersion(reader: ProjectReader, a: ProjectRelease, b: ProjectRelease): boolean {
  return (
    tagForm(a) === tagForm(b) ||
    (reader.inheritsVersion(a.project) && reader.inheritsVersion(b.project))
  );
}

function tagForm({ release }: ProjectRelease): string {
  return release.tag.replace(release.version, "");
}

function compareTexts(a: string, b: string): number {
  const [left, right] = [parseVersion(a), parseVersion(b)];
  return left && right ? compareVersions(left, right) : 0;
}

/** Each job runs git, and a monorepo can have hundreds of projects. */
async function inBatches<Item, Result>(
  items: readonly Item[],
  job: (item: Item) => Promise<Result>,
  size = 4,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += size)
    results.push(...(await Promise.all(items.slice(start, start + size).map(job))));
  return results;
}
