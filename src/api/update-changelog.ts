import { assertMarkdown, loadChangelog } from "../changelog-file/load.js";
import { withLock } from "../files/lock.js";
import { writeAtomically } from "../files/write.js";
import type { Release } from "../core/model/changelog.js";
import { hasUnreleasedEntries, insertVersions } from "./insert-releases.js";
import type { ReleaseNotes } from "./release-notes.js";

export { changelogFile } from "../changelog-file/path.js";

export interface ChangelogUpdate {
  /** False if the file was up to date. */
  written: boolean;
  added: Release[];
  /** The releases that the file had already. */
  present: Release[];
  /** Whether some entries have no version yet, and were left out for that. */
  leftOutUnreleased: boolean;
  /** What the user should know about the result. */
  notes: string[];
}

/** Adds the releases that a changelog file lacks. With `replace`, it also rewrites the others. */
export function updateChangelog(
  file: string,
  { changelog, markdown, hasOwnTemplate }: ReleaseNotes,
  replace: boolean,
): Promise<ChangelogUpdate> {
  return withLock(file, () => {
    const loaded = loadChangelog(file);
    const old = loaded.bytes;
    // A template of the user's own may print another format.
    if (!hasOwnTemplate) assertMarkdown(file, loaded);
    const { bytes, added, present, notes } = insertVersions(old, changelog, markdown, { replace });
    const written = added.length + present.length > 0 && !old?.equals(bytes);
    if (written) writeAtomically(file, bytes);
    return { written, added, present, notes, leftOutUnreleased: hasUnreleasedEntries(changelog) };
  });
}
