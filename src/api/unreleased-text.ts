import { statSync } from "node:fs";
import type { Heading } from "../changelog-file/headings.js";
import { readChangelogFile, titleKey, type ChangelogFile } from "../changelog-file/read.js";
import { unreleasedText } from "../changelog-file/unreleased.js";
import { plainEntry } from "../core/commit/conventions/reader.js";
import type { Config, ProjectConfig, SectionConfig } from "../core/config/config.js";
import { idOfTitle } from "../core/config/section-titles.js";
import { allSections, findSection } from "../core/config/sections.js";
import { positionAt } from "../core/diagnostics/diagnostic.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { slashPath } from "../files/plan.js";
import { readIfExists } from "../files/write.js";
import type { Repo } from "../git/repo.js";
import type { Version } from "../core/model/version.js";
import { commitWithoutBody, toChangeEntries, type ChangeEntry } from "../core/entries/change.js";
import { bumpOf } from "../history/next-version.js";
import { decodeText } from "../files/decode.js";
import { quote } from "../core/text/words.js";
import { changelogPath } from "../changelog-file/path.js";

/** From this version on, each size of change raises its own number. */
const STABLE: Version = { text: "1.0.0", numbers: [1, 0, 0], pre: null };

/**
 * What the hand-written text under Unreleased means for the next version: an entry that stands for
 * its largest change, if that `counts`, and notes for the user. `entries` are those of the commits.
 */
export function weighUnreleasedText(
  repo: Repo,
  config: Config,
  { project, entries }: { project: ProjectConfig | null; entries: readonly ChangeEntry[] },
  counts: boolean,
): { entries: ChangeEntry[]; notes: string[] } {
  const found = readUnreleased(repo, config, project);
  if (!found) return { entries: [], notes: [] };
  const place = `under Unreleased in ${found.name}`;
  if (project && sharesChangelog(repo, config, project)) {
    const note = `The text ${place} raises no version, because several projects share that file.`;
    return { entries: [], notes: counts ? [note] : [] };
  }
  const titles = titlesWithText(found.file);
  const written = titles.flatMap((title) => {
    const section = sectionOfTitle(config, title);
    const parsed = section ? [plainEntry(section.id, title, positionAt(0, 0, 1))] : [];
    return toChangeEntries(parsed, commitWithoutBody(null, null, ""), [], config);
  });

  const notes: string[] = [];
  const size = bumpOf([...entries, ...written], STABLE, config);
  const largest =
    size === bumpOf(entries, STABLE, config)
      ? undefined
      : written.find((one) => bumpOf([one], STABLE, config) === size);
  if (largest && size) {
    const change = `${quote(largest.entry.title)} ${place} counts as a ${size} change`;
    notes.push(
      counts ? `${change}.` : `${change} only for mkchlog release, which moves that text.`,
    );
  }
  const unknown = titles.filter((title) => !sectionOfTitle(config, title)).map(quote);
  if (counts && size !== "major" && (unknown.length > 0 || titles.length === 0)) {
    const text = unknown.length > 0 ? `The text of ${unknown.join(", ")}` : "The text";
    notes.push(
      `${text} ${place} is in no configured section, so it does not raise the version. To choose the step: mkchlog release major, minor or patch`,
    );
  }
  return { entries: counts && largest ? [largest] : [], notes };
}

/** The changelog, if it has text under Unreleased. */
function readUnreleased(repo: Repo, config: Config, project: ProjectConfig | null) {
  try {
    const path = changelogPath(repo.root, config, project?.name);
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return null;
    const text = decodeText(readIfExists(path) ?? Buffer.alloc(0));
    const file = readChangelogFile(text);
    return unreleasedText(file) && { file, name: slashPath(repo.root, path) };
  } catch (error) {
    // Only a command that writes the changelog fails if it cannot be used.
    if (error instanceof MkchlogError) return null;
    throw error;
  }
}

function sharesChangelog({ root }: Repo, config: Config, project: ProjectConfig): boolean {
  const pathOf = ({ name }: ProjectConfig) => changelogPath(root, config, name);
  const own = pathOf(project);
  return config.projects.list.some((other) => other !== project && pathOf(other) === own);
}

/** The titles of the sections under Unreleased, without those that have only a placeholder. */
function titlesWithText(file: ChangelogFile): string[] {
  const { unreleased } = file;
  if (!unreleased) return [];
  const { sections, body } = unreleased;
  const hasText = ({ end }: Heading, index: number) => {
    const own = { start: end, end: sections[index + 1]?.top ?? body.end };
    return unreleasedText({ ...file, unreleased: { ...unreleased, body: own } }) !== null;
  };
  return sections.filter(hasText).map(({ title }) => title);
}

/** The position in the configuration of the section that a heading stands for. */
export function rankOfTitle(config: Config, title: string): number | null {
  const id = sectionOfTitle(config, title)?.id;
  const position = allSections(config.sections).findIndex((section) => section.id === id);
  return position < 0 ? null : position;
}

function sectionOfTitle(config: Config, title: string): SectionConfig | undefined {
  return (
    config.sections.find((section) => titleKey(section) === titleKey({ title })) ??
    findSection(config, title) ??
    findSection(config, idOfTitle(title))
  );
}
