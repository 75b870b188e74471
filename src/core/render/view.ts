import type { Config } from "../config/config.js";
import { shortSha } from "../diagnostics/diagnostic.js";
import type { Changelog, Entry, Person, Reference, Release, Section } from "../model/changelog.js";
import { addTo } from "../model/groups.js";
import { printable } from "../text/printable.js";
import { allSections as withSubsections } from "../config/sections.js";
import { formatDate } from "./dates.js";
import { decorator } from "./decorate.js";
import { safeBlock } from "../markdown/escape-block.js";
import { safeLine, safeLinkText, safeName, safeUrl } from "../markdown/escape-inline.js";
import { extend, extendLazily } from "./extend.js";
import { groupByScope, scopeTitle } from "./scopes.js";
import { byDate, viewContributors, viewHistory } from "./view-history.js";

const CONVENTIONAL = /^[^\s(:]+(?:\([^)]*\))?!?: /;
const BREAKING_NOTE = /^BREAKING[ -]CHANGE: *((?:.+\n?)+)/m;

const line = (text: string | null) => (text === null ? null : safeLine(text));

/**
 * What a template sees: the JSON model with all text already escaped, so that a template cannot
 * forget to escape it, and a few fields that are hard to compute in Liquid. docs/reference/templates.md lists them.
 * A template prints few of the fields, so the costly ones are computed when they are read.
 */
export function toView({ schemaVersion, repository, releases }: Changelog, config: Config) {
  const { output } = config;
  const decorate = decorator(output, output.links ? repository : null);
  const path = repository?.path?.replace(/[^\w./%-]/g, "") ?? null;
  const views = releases.map(viewRelease);
  const noChanges = { version: null, tag: null, date: null, compareUrl: null, sections: [] };
  return {
    schemaVersion,
    repository:
      repository &&
      extend(repository, {
        url: safeUrl(repository.url),
        path,
        owner: path?.replace(/\/?[^/]*$/, "") ?? null,
        name: path?.split("/").at(-1) ?? null,
      }),
    releases: views,
    unreleased:
      views.find(({ version }) => version === null) ??
      viewRelease({ ...noChanges, previousTag: releases[0]?.tag ?? null }),
  };

  function viewRelease(release: Release) {
    const name = (text: string | null) => (text === null ? null : safeLinkText(text));
    const sections = release.sections.map((section) => viewSection(section, 0));
    const allSections = withSubsections(sections);
    const entries = allSections.flatMap((section, sectionIndex) =>
      section.entries.map((entry) => Object.assign(entry, { sectionIndex })),
    );
    return extendLazily(release, {
      // Its text is not escaped.
      history: null,
      ...viewHistory(release),
      name: name(release.tag ?? release.version),
      version: name(release.version),
      tag: name(release.tag),
      previousTag: name(release.previousTag),
      compareUrl: safeUrl(release.compareUrl),
      formattedDate: release.date && printable(formatDate(release.date, output.dateFormat)),
      sections,
      allSections,
      entries,
      entriesByDate: () => byDate(entries, output.sort === "newest"),
      contributors: () => viewContributors(release, entries),
      scopes: () => viewScopes(allSections),
    });
  }

  function viewScopes(allSections: readonly SectionView[]) {
    const sectionsOf = new Map<string | null, SectionView[]>();
    for (const section of allSections)
      for (const { title, entries } of byScope(section.entries))
        addTo(sectionsOf, title, { ...section, entries });
    return byScope(allSections.flatMap(({ entries }) => entries)).map(({ title }) => ({
      title,
      sections: sectionsOf.get(title) ?? [],
    }));
  }

  function viewSection(section: Section, depth: number): SectionView {
    const entries = section.entries.map((entry) => viewEntry(entry, section, config, decorate));
    return extend(section, {
      title: safeLine(section.title),
      description: section.description && safeBlock(section.description),
      marks: "#".repeat(Math.min(3 + depth, 5)),
      entries,
      groups: output.groupByScope ? byScope(entries) : [{ title: null, entries }],
      subsections: section.subsections.map((child) => viewSection(child, depth + 1)),
    });
  }

  function byScope(entries: EntryView[]): ScopeGroup[] {
    const groups = groupByScope(
      entries.map((view) => ({ view, scope: view.plain.scope })),
      config,
    );
    return groups.map(([title, members]) => ({
      title: line(title || null),
      entries: members.map(({ view }) => view),
    }));
  }
}

type EntryView = ReturnType<typeof viewEntry>;

interface ScopeGroup {
  title: string | null;
  entries: EntryView[];
}

interface SectionView extends Omit<Section, "entries" | "subsections"> {
  marks: string;
  entries: EntryView[];
  groups: ScopeGroup[];
  subsections: SectionView[];
}

function viewEntry(
  entry: Entry,
  section: Section,
  config: Config,
  decorate: ReturnType<typeof decorator>,
) {
  const { title, description, scope, commit, jira } = entry;
  const view = extendLazily(entry, {
    title: safeLine(title, decorate),
    linkText: () => safeLinkText(title),
    description: (description && safeBlock(description, decorate)) || null,
    scope: scope ? safeLine(scopeTitle(scope, config)) : null,
    needsWarning: entry.breaking && section.bump !== "major",
    pullRequest: entry.pullRequest && viewReference(entry.pullRequest),
    closes: entry.closes.map(viewReference),
    authors: () => entry.authors.map(viewPerson),
    author: (): Person | null => view.authors[0] ?? null,
    sectionTitle: safeLine(section.title),
    commit: () => viewCommit(commit, decorate),
    jira: jira && {
      key: safeLinkText(jira.key),
      url: safeUrl(jira.url),
      summary: safeLine(jira.summary),
      type: line(jira.type),
      labels: jira.labels.map((label) => safeLine(label)),
      description: jira.description && safeBlock(jira.description),
    },
    plain: entry,
    breakingDescription: () => (entry.breaking ? safeBlock(breakingNote(entry), decorate) : null),
  });
  return view;
}

function breakingNote({ commit, title }: Entry): string {
  const trailer = commit.trailers.find(({ key }) => /^BREAKING[ -]CHANGE$/.test(key));
  return trailer?.value ?? BREAKING_NOTE.exec(commit.body)?.[1]?.trim() ?? title;
}

function viewCommit(commit: Entry["commit"], decorate: ReturnType<typeof decorator>) {
  return extendLazily(commit, {
    shortSha: commit.sha && shortSha(commit.sha),
    url: safeUrl(commit.url),
    subject: () => safeLine(commit.subject),
    linkText: () => safeLinkText(commit.subject),
    isConventional: CONVENTIONAL.test(commit.subject),
    linkedSubject: () => safeLine(commit.subject, decorate),
    body: () => safeBlock(commit.body),
    message: () => safeBlock(`${commit.subject}\n\n${commit.body}`.trim()),
    trailers: () =>
      commit.trailers.map(({ key, value }) => ({ key: safeLine(key), value: safeLine(value) })),
  });
}

function viewReference({ number, url }: Reference): Reference {
  return { number, url: safeUrl(url) };
}

function viewPerson({ name, email, handle, url, credit }: Person): Person {
  return {
    name: safeName(name),
    email: safeName(email),
    handle: handle && safeName(handle),
    url: safeUrl(url),
    credit,
  };
}
