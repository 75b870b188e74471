import { nearest, suggest } from "../diagnostics/suggest.js";
import { quote } from "../text/words.js";
import { entriesInOrder } from "./check-schema.js";
import type { Config, SectionConfig } from "./config.js";
import { configError, type Path, type Source } from "./source.js";
import type { WrittenSection, WrittenSections } from "./settings.js";

export const DEFAULT_SECTIONS: Record<string, WrittenSection> = {
  security: { title: "Security" },
  breaking: { title: "Breaking changes", aliases: ["break", "removed"], bump: "major" },
  features: { title: "New features", aliases: ["feat", "feature", "added"], bump: "minor" },
  fixes: { title: "Bug fixes", aliases: ["fix", "fixed", "bugfix", "bugfixes"] },
  perf: { title: "Performance improvements", aliases: ["performance"] },
  deprecated: { title: "Deprecations", aliases: ["deprecation", "deprecations"], bump: "minor" },
  docs: { title: "Documentation", aliases: ["doc", "documentation"] },
};

/** Stands in a hint where only the author knows the section. A guess, once pasted, could raise the version. */
export const ANY_SECTION = "SECTION";

export type SectionTable = Pick<Config, "sections" | "sectionsByName">;

export function resolveSections(settings: WrittenSections, source: Source): SectionTable {
  const sectionsByName = new Map<string, SectionConfig>();

  function register(name: string, section: SectionConfig, path: Path): void {
    const taken = sectionsByName.get(normalise(name));
    if (taken && taken !== section) {
      throw configError(
        source.locate(path, "key"),
        `${quote(name)} already names the section "${taken.id}"`,
        "give each name to one section",
      );
    }
    sectionsByName.set(normalise(name), section);
  }

  function resolve(map: WrittenSections, path: Path, parent?: SectionConfig): SectionConfig[] {
    return entriesInOrder(map).map(([key, value]) => {
      const own = typeof value === "string" ? { title: value } : (value ?? {});
      const subsections: SectionConfig[] = [];
      const section: SectionConfig = {
        id: parent ? `${parent.id}.${key}` : key,
        title: own.title?.trim() || key,
        description: own.description?.trim() || null,
        aliases: own.aliases ?? [],
        bump: own.bump ?? (own.hidden ? "none" : (parent?.bump ?? "patch")),
        hidden: (own.hidden ?? false) || (parent?.hidden ?? false),
        subsections,
      };
      register(section.id, section, [...path, key]);
      section.aliases.forEach((alias, index) =>
        register(alias, section, [...path, key, "aliases", index]),
      );
      for (const alias of parent?.aliases ?? [])
        register(`${alias}.${key}`, section, [...path, key]);
      subsections.push(...resolve(own.subsections ?? {}, [...path, key, "subsections"], section));
      return section;
    });
  }

  return { sections: resolve(settings, ["sections"]), sectionsByName };
}

/**
 * Replaces the list of sections with one that a caller made from it, for example with `filter`.
 * Removed sections stay known, so their entries are valid but not printed.
 */
export function withSections(
  table: SectionTable,
  sections: readonly SectionConfig[],
): SectionTable {
  const sectionsByName = new Map(table.sectionsByName);
  for (const section of allSections(sections)) {
    for (const name of [section.id, ...section.aliases]) {
      sectionsByName.set(normalise(name), section);
      for (const child of section.subsections)
        sectionsByName.set(normalise(name + child.id.slice(section.id.length)), child);
    }
  }
  return { sections, sectionsByName };
}

/** The section with this id or alias, in any letter case and with `:` or `.` before a child. */
export function findSection(table: SectionTable, name: string): SectionConfig | undefined {
  return table.sectionsByName.get(name) ?? table.sectionsByName.get(normalise(name));
}

/** As `findSection`, for a name that an author typed in an entry. There, a section's title works too. */
export function findNamedSection(table: SectionTable, name: string): SectionConfig | undefined {
  const words = (text: string) =>
    text
      .toLowerCase()
      .replace(/^[^\p{L}\p{N}]+/u, "")
      .trim();
  const hasTitle = ({ title }: SectionConfig) => words(name) !== "" && words(title) === words(name);
  return findSection(table, name) ?? allSections(table.sections).find(hasTitle);
}

export function allSections<T extends { subsections: readonly T[] }>(sections: readonly T[]): T[] {
  return sections.flatMap((section) => [section, ...allSections(section.subsections)]);
}

/** The id of a section to use in an example: the one for that kind of change, or else a visible one. */
export function exampleSection(table: SectionTable, kind: "fixes" | "features"): string {
  const names = [kind, ...(DEFAULT_SECTIONS[kind]?.aliases ?? [])];
  const visible = table.sections.filter(({ hidden }) => !hidden);
  const section =
    names.map((name) => findSection(table, name)).find(Boolean) ??
    visible.find(({ id }) => names.some((name) => id.toLowerCase().includes(name))) ??
    visible.find(({ bump }) => bump !== "major") ??
    table.sections[0];
  return section?.id ?? ANY_SECTION;
}

/** The id of the section that a name means, or most likely meant. */
export function guessSection(table: SectionTable, name: string): string | undefined {
  const ids = allSections(table.sections).map(({ id }) => id);
  const typed = normalise(name);
  const near =
    nearest(typed, ids) ??
    nearest(typed, table.sectionsByName.keys()) ??
    ids.find((id) => id.toLowerCase().endsWith(`.${typed}`));
  return (findSection(table, name) ?? findSection(table, near ?? ""))?.id;
}

/** The hint for an unknown section name. */
export function suggestSection(table: SectionTable, name: string): string {
  const ids = allSections(table.sections).map(({ id }) => id);
  return suggest(normalise(name), ids, "sections", guessSection(table, name));
}

function normalise(name: string): string {
  const lower = name.toLowerCase();
  if (!/[:.]/.test(lower)) return lower.trim();
  return lower
    .split(/[:.]/)
    .map((part) => part.trim())
    .join(".");
}
