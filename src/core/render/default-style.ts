import type { Config } from "../config/config.js";
import { allSections } from "../config/sections.js";
import { shortSha } from "../diagnostics/diagnostic.js";
import type { Changelog, Entry, Release, Section } from "../model/changelog.js";
import { printable } from "../text/printable.js";
import { formatDate } from "./dates.js";
import { decorator } from "./decorate.js";
import { safeBlock } from "../markdown/escape-block.js";
import { safeLine, safeLinkText, safeUrl } from "../markdown/escape-inline.js";
import { groupByScope, scopeTitle } from "./scopes.js";

/** What an existing changelog can change in the text below a release's heading. */
export interface BodyForm {
  sectionLevel: number;
  /** One list without sections, Markdown headings, or the marks around a title on a line of its own. */
  sections: "none" | "headings" | { open: string; close: string };
  /** With the spaces before it. */
  bullet: string;
  /** The numbers of empty lines around the heading of a section. */
  linesAboveSection: number;
  linesBelowSection: number;
}

export const DEFAULT_BODY_FORM: BodyForm = {
  sectionLevel: 3,
  sections: "headings",
  bullet: "*",
  linesAboveSection: 1,
  linesBelowSection: 1,
};

/** The default layout. It is code and not a template, so that it costs nothing to start. */
export function renderDefault(
  { releases, repository }: Changelog,
  config: Config,
  withHeading: boolean,
  listOnly = false,
  form: BodyForm = { ...DEFAULT_BODY_FORM, sectionLevel: withHeading ? 3 : 2 },
): string {
  const { output } = config;
  const linked = output.links !== null;
  const decorate = decorator(output, linked ? repository : null);
  const blocks: string[] = [];
  /** How many blocks there were after the last list of entries. */
  let listEnd = -1;
  const addHeading = (level: number, text: string) =>
    blocks.push(`${"#".repeat(Math.min(level, 6))} ${text}`);

  for (const release of releases) {
    if (withHeading) addHeading(2, releaseTitle(release));
    if (release.sections.length === 0) blocks.push("No changes.");
    if (form.sections === "none")
      for (const one of allSections(release.sections)) addEntries(one.entries, one, 0, true);
    else for (const section of release.sections) addSection(section, form.sectionLevel);
  }
  return `${blocks.map((block) => block.trimEnd()).join("\n\n")}\n`;

  function releaseTitle({ version, date, compareUrl }: Release): string {
    const name = link(version ?? "Unreleased", linked ? compareUrl : null);
    return date === null ? name : `${name} (${printable(formatDate(date, output.dateFormat))})`;
  }

  function addTitle(level: number, text: string): void {
    const marks = form.sections;
    if (typeof marks === "string") addHeading(level, safeLine(text));
    else blocks.push(marks.open + safeLine(text.replace(/:$/, "")) + marks.close);
  }

  function addSection(section: Section, level: number): void {
    const isFirst = blocks.length === 0;
    addTitle(level, section.title);
    const at = blocks.length - 1;
    if (!isFirst) blocks[at] = "\n".repeat(form.linesAboveSection - 1) + (blocks[at] ?? "");
    if (section.description) blocks.push(safeBlock(section.description));
    for (const [scope, entries] of output.groupByScope
      ? groupByScope(section.entries, config)
      : [["", section.entries] as const]) {
      if (scope !== "") addTitle(level + 1, scope);
      const entryLevel = scope === "" ? level + 1 : level + 2;
      const others = entries.filter(({ breaking }) => !breaking);
      // Breaking changes come first. Below a heading of theirs, a list would read as their description.
      const listFollows = others.some(({ description }) => !description);
      addEntries(
        entries.filter(({ breaking }) => breaking),
        section,
        entryLevel,
        listOnly || listFollows,
      );
      addEntries(others, section, entryLevel, listOnly);
    }
    if (form.linesBelowSection === 0 && blocks[at + 1]?.startsWith(`${form.bullet} `))
      blocks.splice(at, 2, blocks.slice(at, at + 2).join("\n"));
    for (const subsection of section.subsections) addSection(subsection, level + 1);
  }

  function addEntries(
    entries: readonly Entry[],
    section: Section,
    level: number,
    asList: boolean,
  ): void {
    const isListed = ({ description }: Entry) =>
      asList || form.sections !== "headings" || !description;
    const items = entries.filter(isListed).map((entry) => listItem(entry, section));
    const list = items.join("\n");
    if (list !== "") {
      // A blank line between two items would change the spacing of the whole list.
      blocks.push(blocks.length === listEnd ? `${blocks.pop() ?? ""}\n${list}` : list);
      listEnd = blocks.length;
    }
    for (const entry of entries) {
      if (!entry.description || isListed(entry)) continue;
      addHeading(level, title(entry, section));
      blocks.push(...[safeBlock(entry.description, decorate), references(entry)].filter(Boolean));
    }
  }

  function listItem(entry: Entry, section: Section): string {
    const line = `${form.bullet} ${title(entry, section)} ${references(entry)}`.trimEnd();
    if (!entry.description) return line;
    return `${line}\n\n${safeBlock(entry.description, decorate).replace(/^(?=.)/gm, " ".repeat(form.bullet.length + 1))}\n`;
  }

  function title(entry: Entry, section: Section): string {
    const isMajor = section.bump === "major";
    const isMarked =
      form.sections === "none" ? entry.breaking || isMajor : entry.breaking && !isMajor;
    const breaking = isMarked ? "**Breaking:** " : "";
    const scope =
      entry.scope && (!output.groupByScope || form.sections === "none")
        ? `**${safeLine(scopeTitle(entry.scope, config))}:** `
        : "";
    const decorateTitle = decorator(output, linked ? repository : null, entry.pullRequest);
    return breaking + scope + safeLine(entry.title, decorateTitle);
  }

  function references({ title, pullRequest, commit, authors, jira }: Entry): string {
    if (!linked) return "";
    const parts: string[] = [];
    const request = `${repository?.forge === "gitlab" ? "!" : "#"}${pullRequest?.number ?? ""}`;
    if (jira) parts.push(link(jira.key, jira.url));
    if (pullRequest?.url && !title.includes(`(${request})`))
      parts.push(link(request, pullRequest.url));
    if (commit.sha && commit.url) parts.push(link(shortSha(commit.sha), commit.url));
    const people = authors.flatMap(({ handle, url }) =>
      handle === null ? [] : link(`@${handle}`, url),
    );
    if (people.length > 0 && output.links?.authors !== false)
      parts.push(`by ${people.join(" and ")}`);
    return parts.length === 0 ? "" : `(${parts.join(", ")})`;
  }
}

function link(text: string, url: string | null): string {
  const target = safeUrl(url);
  return target === null ? safeLine(text) : `[${safeLinkText(text)}](${target})`;
}
