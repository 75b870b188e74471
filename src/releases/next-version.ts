import increment from "semver/functions/inc.js";
import type { Config } from "../config/config.js";
import { findSection } from "../config/sections.js";
import { MkchlogError } from "../diagnostics/error.js";
import type { ChangeEntry } from "./change.js";
import type { ReleaseTag } from "./tags.js";
import { compareVersions, type Version } from "../model/version.js";

const NO_RELEASE: Version = { text: "0.0.0", numbers: [0, 0, 0], pre: null };

/** The version that these unreleased entries call for, after the releases in `earlier`. */
export function bumpVersion(
  entries: readonly ChangeEntry[],
  earlier: readonly ReleaseTag[],
  config: Config,
): string {
  const versions = earlier.map(({ version }) => version).sort(compareVersions);
  const last = versions.findLast(({ pre }) => pre === null) ?? NO_RELEASE;
  const bumps = new Set(
    entries.map(({ section, entry }) =>
      entry.breaking ? "major" : findSection(config, section ?? "")?.bump,
    ),
  );
  const bump = (["major", "minor", "patch"] as const).find((size) => bumps.has(size));
  if (bump === undefined) {
    throw new MkchlogError(
      "nothing-to-release",
      `nothing to release: no entry ${last === NO_RELEASE ? "so far" : `since ${last.text}`} raises the version`,
      "to release anyway, name the version: mkchlog gen --release VERSION",
    );
  }

  const [major, minor = 0, patch = 0, ...more] = last.numbers;
  const semantic = major !== undefined && major < 1900 && more.length === 0;
  const next = semantic
    ? increment(`${major}.${minor}.${patch}`, bump === "major" && major === 0 ? "minor" : bump)
    : null;
  if (next === null) {
    throw new MkchlogError(
      "invalid-option",
      `the last release, ${last.text}, has no semantic version to raise`,
      "name the version: mkchlog gen --release VERSION",
    );
  }
  // A pre-release has announced its final version, even if the entries would ask for less.
  const announced = versions.at(-1) ?? last;
  const raised = { text: next, numbers: next.split(".").map(Number), pre: null };
  return compareVersions(announced, raised) > 0 ? announced.numbers.join(".") : next;
}
