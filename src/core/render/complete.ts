import type { Changelog, Entry, Release, Section } from "../model/changelog.js";

const ENTRY_DEFAULTS = {
  description: null,
  scope: null,
  breaking: false,
  pullRequest: null,
  closes: [],
  repeatedIn: [],
  authors: [],
  jira: null,
};
const ENTRY_KEYS = Object.keys(ENTRY_DEFAULTS);
const COMMIT_DEFAULTS = { sha: null, url: null, date: null, subject: "", body: "", trailers: [] };
const SECTION_DEFAULTS = { description: null, bump: "patch", entries: [], subsections: [] };
const RELEASE_DEFAULTS = {
  version: null,
  tag: null,
  date: null,
  previousTag: null,
  compareUrl: null,
};

/** Fills in the fields that a model made by hand, or by an earlier release, does not have. */
export function complete(changelog: Changelog): Changelog {
  const releases = changelog.releases.map((release): Release => ({
    ...RELEASE_DEFAULTS,
    ...release,
    ...(release.history && { history: release.history }),
    sections: release.sections.map(completeSection),
  }));
  return { ...changelog, repository: changelog.repository ?? null, releases };
}

function completeSection(given: Section): Section {
  const section: Section = { ...SECTION_DEFAULTS, ...given };
  return {
    ...section,
    entries: section.entries.map(completeEntry),
    subsections: section.subsections.map(completeSection),
  };
}

function completeEntry(entry: Entry): Entry {
  const isComplete = ENTRY_KEYS.every((key) => key in entry);
  return isComplete
    ? entry
    : { ...ENTRY_DEFAULTS, ...entry, commit: { ...COMMIT_DEFAULTS, ...entry.commit } };
}
