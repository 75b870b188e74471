import type { ChangeEntry } from "../core/entries/change.js";
import type { Entry } from "../core/model/changelog.js";
import type { CommitGraph } from "../history/graph.js";
import { titleKey, withoutUrls } from "../changelog-file/read.js";

export interface NotesComparison {
  /** The entries that came in after the notes were written. */
  missing: ChangeEntry[];
  /** Whether the notes have the words of any entry. */
  listsAny: boolean;
}

/** Only an indented line continues the one above it. */
const ITEM_START = /\n(?=\S|\s*(?:[-*+] |#|\n))/;

/**
 * Finds the entries that the text of a release lacks. `bases` are the commits in its `Release-Base`
 * trailers. An entry that they contain was reworded or removed on purpose, so it is not missing.
 */
export function compareNotes(
  text: string,
  entries: readonly ChangeEntry[],
  bases: readonly string[],
  graph: CommitGraph,
): NotesComparison {
  const items = new Set(text.split(ITEM_START).filter((item) => keyOf(item) !== ""));
  const titles = new Set<string>();
  // Each item stands for one entry, so that "Export" is not found in "Export to PDF".
  const listed = entries
    .toSorted((a, b) => b.entry.title.length - a.entry.title.length)
    .filter(({ entry }) => {
      if (titles.has(entry.title)) return true;
      const item = [...items].find((one) => isItemOf(entry, one));
      if (item === undefined) return false;
      items.delete(item);
      for (const other of entry.description ? items : [])
        if (keyOf(entry.description ?? "").includes(keyOf(other))) items.delete(other);
      return titles.add(entry.title);
    });
  // A squash may drop the trailer. Notes that list an entry were written after the earlier ones too.
  const seenFrom = bases.length > 0 ? bases : listed.flatMap(({ entry }) => entry.commit.sha ?? []);
  const wasSeen = entriesIn(graph, seenFrom);
  const missing = entries.filter((one) => !titles.has(one.entry.title) && !wasSeen(one));
  return { missing, listsAny: listed.length > 0 };
}

/** Returns a test for the entries whose commit one of these commits contains. */
export function entriesIn(
  graph: CommitGraph,
  shas: readonly string[],
): (entry: ChangeEntry) => boolean {
  const reached = graph.reachFrom(shas);
  return ({ entry }) => reached[graph.nodeOf(entry.commit.sha ?? "") ?? -1] === 1;
}

function keyOf(markdown: string): string {
  const key = titleKey({ title: withoutUrls(markdown) });
  return /[\p{L}\p{N}]/u.test(key) ? key : "";
}

/** A style may put a scope or a mark before the title, and links and names after it. */
function isItemOf({ title, scope }: Entry, item: string): boolean {
  const [wanted, key] = [keyOf(title), keyOf(item)];
  const at = key.indexOf(wanted);
  if (wanted === "" || at < 0) return false;
  const before = key.slice(0, at).replace(keyOf(scope ?? ""), "");
  const bare = keyOf(item.replace(/\s(?:[([]|by @|@)[^]*/, ""));
  const isWhole = bare.length <= at + wanted.length && /^(?:breaking(?:change)?)?$/.test(before);
  return isWhole || wanted.length * 3 >= key.length * 2;
}
