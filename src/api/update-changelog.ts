import { relative } from "node:path";
import type { Config } from "../config/config.js";
import { fileInProject } from "../config/project-file.js";
import { withLock } from "../files/lock.js";
import { readIfExists, writeAtomically } from "../files/write.js";
import { requireProject } from "../history/projects.js";
import type { Release } from "../model/changelog.js";
import { hasUnreleasedEntries, insertVersions } from "./insert-releases.js";
import type { ReleaseNotes } from "./release-notes.js";

export interface ChangelogUpdate {
  /** False if the file was up to date. */
  written: boolean;
  added: Release[];
  /** The releases that the file had already. */
  present: Release[];
  /** Whether some entries have no version yet, and were left out for that. */
  leftOutUnreleased: boolean;
}

/** The changelog of a project, or of the whole repository, as a path from the working directory. */
export function changelogFile(config: Config, project: string | undefined): string {
  const name = requireProject(config, project)?.changelog ?? config.output.changelog;
  return relative("", fileInProject(config, name, "changelog"));
}

/** Adds the releases that a changelog file lacks. With `replace`, it also rewrites the others. */
export function updateChangelog(
  file: string,
  { changelog, markdown }: ReleaseNotes,
  replace: boolean,
): Promise<ChangelogUpdate> {
  return withLock(file, () => {
    const old = readIfExists(file);
    const { bytes, added, present } = insertVersions(old, changelog, markdown, { replace });
    const written = added.length + present.length > 0 && !old?.equals(bytes);
    if (written) writeAtomically(file, bytes);
    return { written, added, present, leftOutUnreleased: hasUnreleasedEntries(changelog) };
  });
}
