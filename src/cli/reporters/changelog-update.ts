import type { Overwrite } from "../../api/release-notes.js";
import { count } from "../../api/text.js";
import type { Release } from "../../api/types.js";
import type { ChangelogUpdate } from "../../api/update-changelog.js";
import { advise, note, warn } from "../output.js";

/** Says what `gen --insert` did to the file. */
export function reportUpdate(file: string, update: ChangelogUpdate, replace: boolean): void {
  const { written, added, present, leftOutUnreleased } = update;
  if (leftOutUnreleased)
    note(
      "The unreleased entries are left out; name their version with --release VERSION, or --release auto.",
    );
  if (added.length + present.length === 0)
    note("There is no release to insert; --all selects every one.");
  else if (!written) {
    const detail = replace ? ", as it would be written" : "; --replace rewrites what it has";
    note(`${file} has ${names(present)} already${detail}.`);
  } else {
    if (added.length > 0) note(`Added ${names(added)} to ${file}.`);
    if (replace && present.length > 0) note(`Rewrote ${names(present)} in ${file}.`);
  }
  for (const text of update.notes) advise(text);
}

/** Warns about what `gen -o` is about to spoil, and returns whether there is anything. */
export function warnAboutOverwrite(file: string, overwrite: Overwrite): boolean {
  const { otherFormat, droppedVersions } = overwrite;
  if (otherFormat !== null) warn(`${file} is in the format ${otherFormat}, but gets Markdown`);
  if (droppedVersions.length > 0) {
    const dropped = names(droppedVersions.map((version) => ({ version })));
    warn(`-o drops ${dropped} from ${file}; --insert keeps what the file has`);
  }
  return otherFormat !== null || droppedVersions.length > 0;
}

function names(releases: readonly Pick<Release, "version">[]): string {
  return releases.length > 3
    ? count(releases.length, "release")
    : releases.map(({ version }) => version).join(", ");
}
