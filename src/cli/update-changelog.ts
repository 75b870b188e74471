import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import type { Config } from "../config/config.js";
import { fileInProject } from "../config/project-file.js";
import { MkchlogError } from "../diagnostics/error.js";
import { requireProject } from "../history/projects.js";
import { insertReleases } from "../changelog/insert.js";
import { readIfExists, writeAtomically } from "../files/write.js";
import type { Changelog, Release } from "../model/changelog.js";
import { parseVersion } from "../model/version.js";
import { render, type RenderOptions } from "../render/render.js";
import { count } from "../text/words.js";
import { note } from "./output.js";

/** The file that `--insert` means. */
export function changelogFile(
  given: string | true,
  config: Config,
  projectName: string | undefined,
): string {
  if (given === true) {
    const name = requireProject(config, projectName)?.changelog ?? config.output.changelog;
    return relative("", fileInProject(config, name, "changelog"));
  }
  const isRange = parseVersion(given) !== null || /[^./\\]\.\.|\.\.[^./\\]/.test(given);
  if (!isRange || existsSync(resolve(given))) return given;
  throw new MkchlogError(
    "invalid-option",
    `--insert takes a file, and ${given} looks like a range`,
    `put the range first: mkchlog gen ${given} --insert`,
  );
}

/** Does the work of `gen --insert`, and says what it changed. */
export function updateChangelog(
  file: string,
  changelog: Changelog,
  replace: boolean,
  options: RenderOptions & { config: Config },
): void {
  const releases = changelog.releases.filter(({ version }) => version !== null);
  if (changelog.releases.some(({ version, sections }) => version === null && sections.length > 0)) {
    const advice = "name their version with --release VERSION, or --release auto";
    if (releases.length === 0)
      throw new MkchlogError(
        "invalid-option",
        "unreleased entries cannot be inserted without --release",
        advice,
      );
    note(`The unreleased entries are left out; ${advice}.`);
  }
  if (releases.length === 0) {
    note("There is no release to insert; --all selects every one.");
    return;
  }

  const old = readIfExists(file);
  const { header, footer } = options.config.output;
  const print = (release: Release) =>
    render({ ...changelog, releases: [release] }, { ...options, heading: true, fragment: true });
  const { bytes, added, present } = insertReleases(old, releases, {
    header,
    footer,
    replace,
    print,
  });
  if (old?.equals(bytes)) {
    note(
      `${file} has ${names(present)} already${replace ? ", as it would be written" : "; --replace rewrites what it has"}.`,
    );
    return;
  }
  writeAtomically(file, bytes);
  if (added.length > 0) note(`Added ${names(added)} to ${file}.`);
  if (replace && present.length > 0) note(`Rewrote ${names(present)} in ${file}.`);
}

function names(releases: readonly Release[]): string {
  return releases.length > 3
    ? count(releases.length, "release")
    : releases.map(({ version }) => version).join(", ");
}
