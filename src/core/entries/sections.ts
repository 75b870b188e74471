import type { Config, SectionConfig } from "../config/config.js";
import { findSection } from "../config/sections.js";
import type { SortOrder } from "../config/settings.js";
import type { Entry, Section } from "../model/changelog.js";
import { addTo } from "../model/groups.js";
import { identityOf, type ChangeEntry } from "./change.js";

/** For breaking changes that leave their section, in a project that has no section for them. */
const BREAKING: SectionConfig = {
  id: "breaking",
  title: "Breaking changes",
  description: null,
  aliases: [],
  bump: "major",
  hidden: false,
  subsections: [],
};

/** Sorts one release's entries, given newest first, into the sections that have any. */
export function buildSections(
  items: readonly ChangeEntry[],
  config: Config,
  sort: SortOrder = config.output.sort,
): Section[] {
  const own = findSection(config, "breaking");
  const forBreaking = own && !own.hidden ? own : BREAKING;
  const entries = new Map<SectionConfig, Entry[]>();
  const usable = items.filter(({ section, entry }) => section !== null || entry.breaking);
  const listed = config.history.keepDuplicates ? usable : withoutDuplicates(usable);
  for (const { section: id, entry } of listed) {
    const named = findSection(config, id ?? "");
    const visible = named?.hidden ? undefined : named;
    const section = entry.breaking && !keepsBreaking(visible, config) ? forBreaking : visible;
    if (section) addTo(entries, section, entry);
  }

  const build = (sections: readonly SectionConfig[]): Section[] =>
    sections
      .filter((section) => entries.has(section) || section.subsections.length > 0)
      .map((section) => {
        const { id, title, description, bump } = section;
        const inOrder = sorted(entries.get(section) ?? [], sort);
        return {
          id,
          title,
          description,
          bump,
          entries: config.output.breakingFirst ? breakingFirst(inOrder) : inOrder,
          subsections: build(section.subsections),
        };
      })
      .filter((section) => section.entries.length + section.subsections.length > 0);
  return build([BREAKING, ...config.sections]);
}

function keepsBreaking(section: SectionConfig | undefined, config: Config): boolean {
  if (!section) return false;
  if (!config.output.groupBreaking || section.bump === "major") return true;
  // In another section, nothing would tell readers that the change fixes a vulnerability.
  const security = findSection(config, "security");
  return section === security || (security?.subsections.includes(section) ?? false);
}

/** A cherry-pick or a merge can repeat an entry. The oldest is kept. */
function withoutDuplicates(newestFirst: ChangeEntry[]): ChangeEntry[] {
  if (newestFirst.length < 2) return newestFirst;
  const seen = new Map<string, ChangeEntry>();
  const copies = new Set<Entry>();
  for (const item of newestFirst.toReversed()) {
    const identity = identityOf(item);
    const first = seen.get(identity)?.entry;
    const { commit, breaking, pullRequest } = item.entry;
    if (!first) seen.set(identity, item);
    else {
      // An entry can belong to several projects, so the repeats of one go into a copy.
      const entry = copies.has(first) ? first : { ...first, repeatedIn: [...first.repeatedIn] };
      copies.add(entry);
      seen.set(identity, { ...item, entry });
      if (commit.sha !== null && commit.sha !== first.commit.sha) entry.repeatedIn.push(commit.sha);
      entry.breaking ||= breaking;
      entry.pullRequest ??= pullRequest;
    }
  }
  return [...seen.values()].reverse();
}

function breakingFirst(entries: Entry[]): Entry[] {
  return entries.sort((a, b) => Number(b.breaking) - Number(a.breaking));
}

function sorted(entries: Entry[], order: SortOrder): Entry[] {
  if (order === "newest") return entries;
  if (order === "oldest") {
    // The entries of one commit stay as their author ordered them.
    const age = new Map(entries.map(({ commit }, index) => [commit, index]));
    return entries.sort((a, b) => (age.get(b.commit) ?? 0) - (age.get(a.commit) ?? 0));
  }
  // A fixed locale, so that every machine prints the same.
  const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base" });
  return entries.sort((a, b) => collator.compare(a[order] ?? "", b[order] ?? ""));
}
