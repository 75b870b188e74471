import { MkchlogError } from "../diagnostics/error.js";
import { otherFormat } from "../files/changelog-format.js";
import { withLock } from "../files/lock.js";
import { readIfExists, writeAtomically } from "../files/write.js";
import type { Release } from "../model/changelog.js";
import { decodeText } from "../text/decode.js";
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
  /** What the user should know about the result. */
  notes: string[];
}

/** Throws if a changelog is in a format that mkchlog can neither read nor write. */
export function assertMarkdown(file: string, bytes: Buffer | null): void {
  const format = otherFormat(file, bytes ? decodeText(bytes) : "");
  if (format === null) return;
  throw new MkchlogError(
    "invalid-option",
    `${file} is in the format ${format}, and mkchlog reads and writes Markdown`,
    'convert what mkchlog gen prints and add it yourself, or set "changelog: CHANGELOG.md" to start a Markdown file',
  );
}

/** Adds the releases that a changelog file lacks. With `replace`, it also rewrites the others. */
export function updateChangelog(
  file: string,
  { changelog, markdown, hasOwnTemplate }: ReleaseNotes,
  replace: boolean,
): Promise<ChangelogUpdate> {
  return withLock(file, () => {
    const old = readIfExists(file);
    // A template of the user's own may print another format.
    if (!hasOwnTemplate) assertMarkdown(file, old);
    const { bytes, added, present, notes } = insertVersions(old, changelog, markdown, { replace });
    const written = added.length + present.length > 0 && !old?.equals(bytes);
    if (written) writeAtomically(file, bytes);
    return { written, added, present, notes, leftOutUnreleased: hasUnreleasedEntries(changelog) };
  });
}
