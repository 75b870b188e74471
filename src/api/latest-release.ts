import { loadConfig } from "../config-file/load.js";
import { MkchlogError } from "../core/diagnostics/error.js";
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
  const read = (options: Partial<ReleaseNotesOptions>) =>
    readReleaseNotes({ cwd, config, heading: true, ...options });
  const unreleased = async (project?: string) =>
    print(await read({ unreleased: true, project }), "--unreleased", project);

  for (const project of [undefined, ...config.projects.list.map(({ name }) => name)]) {
    const latest = await read({ latest: true, project }).catch(orNoRelease);
    if (latest === null) continue;
    const emptyTag = latest.changelog.releases[0]?.tag ?? "";
    return print(latest, "--latest", project) ?? (await unreleased(project)) ?? { emptyTag };
  }
  return unreleased();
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
