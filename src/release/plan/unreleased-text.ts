import { titleKey } from "../../changelog-file/read.js";
import { unreleasedText } from "../../changelog-file/unreleased.js";
import { plainEntry } from "../../core/commit/conventions/reader.js";
import type { Config, SectionConfig } from "../../core/config/config.js";
import { idOfTitle } from "../../core/config/section-titles.js";
import { allSections, findSection } from "../../core/config/sections.js";
import { positionAt } from "../../core/diagnostics/diagnostic.js";
import type { Version } from "../../core/model/version.js";
import { commitWithoutBody, toChangeEntries, type ChangeEntry } from "../../core/entries/change.js";
import { bumpOf } from "./bump.js";
import { quote } from "../../core/text/words.js";
import { optional, type VersionFacts } from "../facts.js";

/** From this version on, each size of change raises its own number. */
const STABLE: Version = { text: "1.0.0", numbers: [1, 0, 0], pre: null };

/**
 * What the hand-written text under Unreleased means for the next version: an entry that stands for
 * its largest change, if that `counts`, and notes for the user.
 */
export function weighUnreleasedText(
  { changelog, entries }: VersionFacts,
  config: Config,
  counts: boolean,
): { entries: ChangeEntry[]; notes: string[] } {
  const found = optional(changelog);
  const titles = found && unreleasedText(found.file)?.titles;
  if (!found || !titles) return { entries: [], notes: [] };
  const place = `under Unreleased in ${found.name}`;
  if (found.isShared) {
    const note = `The text ${place} raises no version, because several projects share that file.`;
    return { entries: [], notes: counts ? [note] : [] };
  }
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
  const hasVersion = Boolean(found.file.unreleased?.version);
  if (counts && !hasVersion && size !== "major" && (unknown.length > 0 || titles.length === 0)) {
    const text = unknown.length > 0 ? `The text of ${unknown.join(", ")}` : "The text";
    notes.push(
      `${text} ${place} is in no configured section, so it does not raise the version. To choose the step: mkchlog release major, minor or patch`,
    );
  }
  return { entries: counts && largest ? [largest] : [], notes };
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
