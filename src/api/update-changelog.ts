import { dirname } from "node:path";
import { otherFormat } from "../changelog-file/format.js";
import { assertMarkdown } from "../changelog-file/load.js";
import { decodeText } from "../files/decode.js";
import { FilePlan } from "../files/plan.js";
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
export async function updateChangelog(
  file: string,
  { changelog, markdown, hasOwnTemplate }: ReleaseNotes,
  replace: boolean,
): Promise<ChangelogUpdate> {
  const leftOutUnreleased = hasUnreleasedEntries(changelog);
  const update = { written: false, added: [], present: [], notes: [], leftOutUnreleased };
  const insert = (old: Buffer | null) => {
    // A template of the user's own may print another format.
    if (!hasOwnTemplate)
      assertMarkdown(file, { otherFormat: otherFormat(file, old ? decodeText(old) : "") });
    const { bytes, added, present, notes } = insertVersions(old, changelog, markdown, {
      replace,
      name: file,
    });
    const written = added.length + present.length > 0 && !old?.equals(bytes);
    Object.assign(update, { written, added, present, notes });
    return written ? bytes : null;
  };
  await new FilePlan(dirname(file)).edit(file, insert).apply();
  return update;
}
