import { join, relative, resolve } from "node:path";
import type { Config } from "../config/config.js";
import { fileInProject } from "../config/project-file.js";
import { MkchlogError } from "../diagnostics/error.js";
import { otherFormat } from "../files/changelog-format.js";
import { DEFAULT_CHANGELOG, findChangelog } from "../files/find-changelog.js";
import { withLock } from "../files/lock.js";
import { readIfExists, writeAtomically } from "../files/write.js";
import { requireProject } from "../history/projects.js";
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

/** The changelog of a project, or of the whole repository, as a path from the working directory. */
export function changelogFile(config: Config, project: string | undefined): string {
  const own = requireProject(config, project);
  const folder = own?.dirs[0] ?? "";
  const name =
    (own ?? config.output).changelog ??
    join(folder, findChangelog(resolve(config.dir ?? "", folder)) ?? DEFAULT_CHANGELOG);
  return relative("", fileInProject(config, name, "changelog"));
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
