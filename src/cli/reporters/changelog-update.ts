import { count } from "../../api/text.js";
import type { Release } from "../../api/types.js";
import type { ChangelogUpdate } from "../../api/update-changelog.js";
import { note } from "../output.js";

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
}

function names(releases: readonly Release[]): string {
  return releases.length > 3
    ? count(releases.length, "release")
    : releases.map(({ version }) => version).join(", ");
}
