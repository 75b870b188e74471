import { idOfTitle, MEANINGS } from "../core/config/section-titles.js";
import { DEFAULT_SECTIONS } from "../core/config/sections.js";
import type { WrittenSection } from "../core/config/settings.js";
import { addTo, countEach } from "../core/model/groups.js";
import { upperFirst } from "../core/text/words.js";

/** The kinds of change that users do not notice. They may be listed, but are no reason for a release. */
const CHORES = new Set(["chore", "ci", "test", "style", "build", "refactor"]);

/** Sections by id, in the order in which they are printed. */
export type SectionsById = Map<string, WrittenSection>;

export function defaultSections(): SectionsById {
  return new Map(Object.entries(structuredClone(DEFAULT_SECTIONS)));
}

/** Whether the sections are named after the part of the version that they raise, as by changesets. */
export function isByBump(sections: SectionsById): boolean {
  return [...sections.values()].some(({ title = "" }) =>
    /^(?:major|minor|patch) changes$/i.test(title),
  );
}

/**
 * The default sections with a changelog's own titles and order, and the further ones that it has.
 * `releases` has the section titles of each release, newest first.
 */
export function adoptSections(releases: readonly (readonly string[])[]): SectionsById {
  const titles = new Map<string, string[]>();
  for (const title of releases.flat()) addTo(titles, idOfTitle(title), title);
  // An unusual title that appears once is a heading in that release's text. So is an old list of chores.
  const isUsual = (id: string) =>
    CHORES.has(id) ? releases[0]?.map(idOfTitle).includes(id) : rank(id) < MEANINGS.length;
  const isSection = (id: string) => id !== "" && (uses(id) > 1 || isUsual(id));
  const uses = (id: string) => releases.filter((one) => one.map(idOfTitle).includes(id)).length;
  const ids = new Set([...titles.keys()].filter(isSection));
  const sections = defaultSections();
  if (ids.size === 0) return sections;

  const lists = releases.map((one) => one.map(idOfTitle).filter((id) => ids.has(id)));
  const adopted: SectionsById = new Map();
  for (const id of mergeOrders([...lists, ...[...sections.keys()].map((one) => [one])])) {
    const usual = sections.get(id) ?? structuredClone(MEANINGS[rank(id)]?.[2]);
    const title = mostUsed(titles.get(id) ?? []) ?? usual?.title ?? id;
    adopted.set(id, { ...usual, title, ...(CHORES.has(id) && { bump: "none" }) });
  }
  for (const section of adopted.values())
    if (section.aliases) section.aliases = section.aliases.filter((name) => !adopted.has(name));
  return isByBump(adopted) ? foldByBump(adopted, ids) : adopted;
}

/** The section for a name that commits use. */
export function sectionFor(name: string): WrittenSection {
  return { title: upperFirst(name), ...(CHORES.has(idOfTitle(name)) && { bump: "none" }) };
}

/** The most frequent value; of several, the first. */
export function mostUsed<T>(values: readonly T[]): T | undefined {
  return countEach(values)[0]?.[0];
}

function rank(id: string): number {
  const position = MEANINGS.findIndex(([known]) => known === id);
  return position < 0 ? MEANINGS.length : position;
}

/** One order that agrees with each list. Where they disagree, the earlier list wins. */
function mergeOrders(lists: readonly (readonly string[])[]): string[] {
  const after = new Map(lists.flat().map((id) => [id, new Set<string>()]));
  const precedes = (a: string, b: string): boolean =>
    a === b || [...(after.get(a) ?? [])].some((next) => precedes(next, b));
  for (const list of lists) {
    list.forEach((id, index) => {
      const next = list[index + 1];
      if (next !== undefined && !precedes(next, id)) after.get(id)?.add(next);
    });
  }
  const left = [...after.keys()].sort((a, b) => rank(a) - rank(b));
  const order: string[] = [];
  while (left.length > 0) {
    const first = left.findIndex((id) => !left.some((other) => after.get(other)?.has(id)));
    order.push(...left.splice(first, 1));
  }
  return order;
}

/** Makes each default section that the changelog lacks an alias of the one with the same bump. */
function foldByBump(sections: SectionsById, inFile: ReadonlySet<string>): SectionsById {
  const levels = [
    ["breaking", "Major Changes", []],
    ["features", "Minor Changes", ["deprecated"]],
    ["fixes", "Patch Changes", ["security", "perf"]],
  ] as const;
  for (const [id, title, others] of levels) {
    const own = { ...sections.get(id), title };
    for (const other of others.filter((one) => !inFile.has(one))) {
      own.aliases = [...(own.aliases ?? []), other, ...(sections.get(other)?.aliases ?? [])];
      sections.delete(other);
    }
    sections.set(id, own);
  }
  if (!inFile.has("docs")) sections.set("docs", { ...sections.get("docs"), hidden: true });
  return sections;
}
