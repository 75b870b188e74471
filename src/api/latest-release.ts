import { loadConfig } from "../config-file/load.js";
import type { Config } from "../core/config/config.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { openRepo } from "../git/repo.js";
import { tryGit } from "../git/run.js";
import { listTags } from "../git/tags.js";
import { TagIndex } from "../history/tags.js";
import {
  printReleaseNotes,
  readReleaseNotes,
  type ReleaseNotes,
  type ReleaseNotesOptions,
} from "./release-notes.js";

/** What `gen` prints with these flags; or the tag of a latest release that has no entries. */
export type LatestRelease = { flags: string; text: string } | { emptyTag: string };

/**
 * The latest release as `gen` prints it. In a monorepo, that of the first project that has any.
 * If there is none with entries, the unreleased entries. Null if there is nothing to show.
 */
export async function printLatestRelease(cwd: string, file: string): Promise<LatestRelease | null> {
  const config = await loadConfig({ cwd, file });
  const skipped = await findSkippedRelease(cwd, config);
  if (skipped !== null) return { emptyTag: skipped };
  const read = (options: Partial<ReleaseNotesOptions>) =>
    readReleaseNotes({ cwd, config, heading: true, ...options });
  const unreleased = async (project?: string) =>
    print(await read({ unreleased: true, project }), "--unreleased", project);

  for (const project of [undefined, ...config.projects.list.map(({ name }) => name)]) {
    const latest = await read({ latest: true, project }).catch(orNoRelease);
    if (latest === null) continue;
    const emptyTag = latest.changelog.releases[0]?.tag;
    const printed = print(latest, "--latest", project) ?? (await unreleased(project));
    if (printed) return printed;
    if (emptyTag) return { emptyTag };
  }
  return unreleased();
}

/** The latest release, if the whole history is skipped. This saves reading a history without entries. */
async function findSkippedRelease(cwd: string, config: Config): Promise<string | null> {
  if (config.history.skipUpTo === null || config.projects.list.length > 0) return null;
  const { root, head } = await openRepo(cwd);
  if (head !== config.history.skipUpTo) return null;
  const tags = new TagIndex(await listTags(root), config).releases(null);
  const latest = tags.findLast(({ version }) => version.pre === null);
  const isContained =
    latest && (await tryGit(root, ["merge-base", "--is-ancestor", latest.sha, head])).ok;
  return isContained ? latest.name : null;
}

function print(notes: ReleaseNotes, flag: string, project?: string): LatestRelease | null {
  if (notes.changelog.releases.every(({ sections }) => sections.length === 0)) return null;
  const flags = project === undefined ? flag : `${flag} --project ${project}`;
  return { flags, text: [...printReleaseNotes(notes)].join("") };
}

function orNoRelease(error: unknown): null {
  if (error instanceof MkchlogError && error.code === "unknown-revision") return null;
  throw error;
}
