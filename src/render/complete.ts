import type { Changelog, Entry, Release, Section } from "../model/changelog.js";

const NO_ENTRY = {
  description: null,
  scope: null,
  breaking: false,
  pullRequest: null,
  closes: [],
  repeatedIn: [],
  authors: [],
  jira: null,
};
const ENTRY_KEYS = Object.keys(NO_ENTRY);
const NO_COMMIT = { sha: null, url: null, date: null, subject: "", body: "", trailers: [] };
const NO_SECTION = { description: null, bump: "patch", entries: [], subsections: [] };
const NO_RELEASE = { version: null, tag: null, date: null, previousTag: null, compareUrl: null };

/** Fills in the fields that a model made by hand, or by an earlier release, does not have. */
export function complete(changelog: Changelog): Changelog {
  const releases = changelog.releases.map((release): Release => ({
    ...NO_RELEASE,
    ...release,
    sections: release.sections.map(completeSection),
  }));
  return { ...changelog, repository: changelog.repository ?? null, releases };
}

function completeSection(given: Section): Section {
  const section: Section = { ...NO_SECTION, ...given };
  return {
    ...section,
    entries: section.entries.map(completeEntry),
    subsections: section.subsections.map(completeSection),
  };
}

function completeEntry(entry: Entry): Entry {
  const whole = ENTRY_KEYS.every((key) => key in entry);
  return whole ? entry : { ...NO_ENTRY, ...entry, commit: { ...NO_COMMIT, ...entry.commit } };
}
