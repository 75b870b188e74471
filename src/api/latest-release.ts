import { loadConfig } from "../config/load.js";
import { MkchlogError } from "../diagnostics/error.js";
import { printReleaseNotes, readReleaseNotes, type ReleaseNotesOptions } from "./release-notes.js";

/**
 * The latest release as `gen` prints it, with the flags for that. Without one, the latest release
 * of the first project that has any, and else the unreleased entries. Null if there is nothing to show.
 */
export async function printLatestRelease(
  cwd: string,
  file: string,
): Promise<{ flags: string; text: string } | null> {
  const config = await loadConfig({ cwd, file });
  const read = (options: Partial<ReleaseNotesOptions>) =>
    readReleaseNotes({ cwd, config, heading: true, ...options });
  for (const project of [undefined, ...config.projects.list.map(({ name }) => name)]) {
    try {
      const text = [...printReleaseNotes(await read({ latest: true, project }))].join("");
      return { flags: project === undefined ? "--latest" : `--latest --project ${project}`, text };
    } catch (error) {
      if (!(error instanceof MkchlogError) || error.code !== "unknown-revision") throw error;
    }
  }
  const notes = await read({ unreleased: true });
  if (notes.changelog.releases.every(({ sections }) => sections.length === 0)) return null;
  return { flags: "--unreleased", text: [...printReleaseNotes(notes)].join("") };
}
