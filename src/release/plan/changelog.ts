import { insertIntoFile } from "../../changelog-file/insert.js";
import { assertMarkdown } from "../../changelog-file/load.js";
import { NO_CHANGES, textOf } from "../../changelog-file/read.js";
import { removeRelease } from "../../changelog-file/remove.js";
import { quote } from "../../core/text/words.js";
import { writtenText } from "../../changelog-file/unreleased.js";
import { formatBlock } from "../../core/commit/conventions/block/write.js";
import { readMessage } from "../../core/commit/read.js";
import type { Config, SectionConfig } from "../../core/config/config.js";
import { commitWithoutBody, toChangeEntries, type ChangeEntry } from "../../core/entries/change.js";
import { buildSections } from "../../core/entries/sections.js";
import type { Changelog, Release } from "../../core/model/changelog.js";
import { finalOf, isPreRelease } from "../../core/model/version.js";
import { addCompareUrls } from "../../forges/link-entries.js";
import { required, type ProjectFacts, type ReleaseFacts } from "../facts.js";
import { cannotRelease } from "../preconditions.js";
import { describeMentioned } from "./mentioned.js";
import { rankOfTitle } from "./unreleased-text.js";
import type { NextVersion } from "./version.js";

/** The entries about raised ranges. The release commit holds them, so `gen` finds them later. */
export function requirementBlocks(
  config: Config,
  { project }: ProjectFacts,
  requirements: ReadonlyMap<string, string> = new Map(),
): string[] {
  const flatten = (sections: readonly SectionConfig[]): SectionConfig[] =>
    sections.flatMap((one) => (one.hidden ? [] : [one, ...flatten(one.subsections)]));
  const visible = flatten(config.sections);
  const section =
    visible.find(({ id }) => /^dep(?:s|endenc)/i.test(id)) ??
    visible.find(({ id, bump }) => bump === "patch" && /fix|change/i.test(id)) ??
    visible.findLast(({ bump }) => bump !== "major");
  if (!section || !project) return [];
  return [...requirements].map(([name, version]) =>
    formatBlock({
      section: section.id,
      title: `Requires \`${name}\` ${version}`,
      projects: [project.name],
    }),
  );
}

/** Takes out the lines about a package that a newer requirement is for. */
function withoutRequirements(text: string, newer: readonly ChangeEntry[]): string {
  const starts = newer.map(({ entry: { title } }) => title.slice(0, title.lastIndexOf(" ") + 1));
  const isOlder = (line: string) => starts.some((start) => line.slice(2).startsWith(start));
  return text
    .split("\n")
    .filter((line) => !isOlder(line))
    .join("\n");
}

interface NewNotes extends NextVersion {
  blocks: readonly string[];
  /** The notes as the user edited them. */
  body: string | undefined;
}

/** Adds a release to the content of its changelog. `body` is the text below its heading. */
export function planChangelog(
  { config, repository, template, date }: ReleaseFacts,
  own: ProjectFacts,
  { version, tag, blocks, body: edited }: NewNotes,
  content: Buffer | null,
): { bytes: Buffer; body: string; notes: string[] } {
  const { name, file } = required(own.changelog);
  if (config.output.template === null) assertMarkdown(name, file);
  const parsed =
    blocks.length > 0 ? readMessage(["Release", ...blocks].join("\n\n"), config, {}).entries : [];
  const added = toChangeEntries(parsed, commitWithoutBody(null, null, ""), [], config);
  const { replaced } = own;
  // The old notes stay as they are, with what was edited in them, and get the entries that they lack.
  const seen = new Set(replaced?.entries.filter((one) => !replaced.missing.includes(one)));
  const kept = replaced ? [withoutRequirements(textOf(file, replaced.section.body), added)] : [];
  const leavesEarlierText = isPreRelease(version) || replaced?.version.pre === null;
  const release: Release = {
    version,
    tag,
    date,
    previousTag: own.previous?.name ?? null,
    compareUrl: null,
    sections: buildSections([...added, ...own.entries.filter((one) => !seen.has(one))], config),
    ...(own.history && { history: own.history }),
  };
  addCompareUrls([release], repository);

  const changelog: Changelog = { schemaVersion: 1, repository, releases: [release] };
  const insertion = insertIntoFile(
    content && replaced ? removeRelease(content, replaced.version, config.output.footer) : content,
    changelog,
    { config, heading: true, template },
    {
      moveUnreleased: true,
      name,
      known: file,
      earlierText: [
        ...(leavesEarlierText ? [] : own.earlierText),
        ...kept.filter((text) => text !== NO_CHANGES),
      ],
      rankOf: (title) => rankOfTitle(config, title),
      body: edited,
    },
  );
  if (insertion.added.length === 0) {
    throw cannotRelease(
      `${name} has ${version} already`,
      "name another version; or, if that one is not released yet, change its heading to Unreleased",
    );
  }
  const body = insertion.bodies.get(version) ?? "";
  const notes = [
    ...insertion.notes,
    ...describeMentioned(writtenText(file), body, release, repository),
  ];
  if (replaced)
    notes.push(
      `${quote(replaced.section.heading.title)} has no tag, so its text is now a part of the new ${version}`,
    );
  const announced = file.unreleased?.version;
  if (announced && !isPreRelease(version) && finalOf(announced).text !== version)
    notes.push(`the changes that were listed for ${announced.text} are released as ${version}`);
  if (body === NO_CHANGES)
    notes.push(`${version} has no entries; with --edit you can write its notes`);
  return { bytes: insertion.bytes, body, notes: notes.map((note) => `${name}: ${note}`) };
}
