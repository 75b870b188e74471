import type { Config, Override } from "../config/config.js";
import { findSection } from "../config/sections.js";
import type { WrittenEntry } from "../config/settings.js";
import type { Commit } from "../model/commit.js";
import { oneLine } from "../text/words.js";
import { wholeMessage } from "./conventions/inherited-text.js";
import { PROPERTY_KEYS } from "./entry-keys.js";
import { readMessage, type ReadResult } from "./read.js";
import { plainEntry, type CommitContext, type ParsedEntry } from "./conventions/reader.js";

/** Reads a commit from history, with what `overrides` or `skip-commits-list` says about it. */
export function readCommit(
  commit: Commit,
  override: Override | undefined,
  config: Config,
): ReadResult {
  const result = readMessage(commit.message, config, {
    sha: commit.sha,
    author: commit.author,
    merge: commit.parents.length > 1,
  });
  return applyOverride(result, override, config);
}

/** Reads a message that has no commit yet. A cherry-pick can have an override even then. */
export function readNewMessage(text: string, config: Config, context: CommitContext): ReadResult {
  const override = config.history.overrides.of("", text);
  return applyOverride(readMessage(text, config, context), override, config);
}

/** The override that gives exactly these entries to a commit whose message has the entries `own`. */
export function toOverride(
  entries: readonly ParsedEntry[],
  own: readonly ParsedEntry[],
): Exclude<Override, "unlisted"> {
  const written = entries.map((entry, index) => {
    const keys: WrittenEntry = {
      ...(entry.section !== null && { section: entry.section }),
      title: entry.title,
      ...(entry.description ? { description: entry.description } : { "title-is-enough": true }),
    };
    // A key that is left out keeps the commit's own value, so removing one takes an empty value.
    for (const { key, property } of PROPERTY_KEYS) {
      if (isSet(entry[property]) || isSet(own[index]?.[property]))
        Object.assign(keys, { [key]: entry[property] ?? "" });
    }
    return keys;
  });
  const [first] = written;
  if (!first) return "skip";
  return written.length === 1 && first.section !== undefined ? first : written;
}

function isSet(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

function applyOverride(
  result: ReadResult,
  override: Override | undefined,
  config: Config,
): ReadResult {
  if (override === undefined) return result;
  const entries = typeof override === "string" ? [] : overrideEntries(result, override, config);
  return { ...result, entries, skip: entries.length === 0, problems: [] };
}

function overrideEntries(
  result: ReadResult,
  override: WrittenEntry | WrittenEntry[],
  config: Config,
): ParsedEntry[] {
  const overridden = [override]
    .flat()
    .flatMap((keys, index) => (keys.skip ? [] : [overrideEntry(result, index, keys, config)]));
  // An override without both section and title changes the first entry and keeps the others.
  // Any other override replaces all the entries.
  const partial =
    !Array.isArray(override) &&
    !override.skip &&
    (override.section === undefined || override.title === undefined);
  return partial ? [...overridden, ...result.entries.slice(1)] : overridden;
}

function overrideEntry(
  { message, entries }: ReadResult,
  index: number,
  keys: WrittenEntry,
  config: Config,
): ParsedEntry {
  const commitText = wholeMessage(message);
  const own = entries[index];
  const entry = own ?? plainEntry(null, commitText.subject, commitText.at);
  const inherit = keys.inherit ?? (own ? "none" : config.inherit);
  const inherited = inherit === "all" ? commitText.body || null : entry.description;
  const changed: ParsedEntry = {
    ...entry,
    section:
      keys.section === undefined ? entry.section : (findSection(config, keys.section)?.id ?? null),
    title: oneLine(keys.title ?? (inherit === "none" ? entry.title : commitText.subject)),
    description:
      keys.description?.trim() ??
      ((keys["title-is-enough"] ?? keys["only-title"]) ? null : inherited),
  };
  for (const { key, type, property } of PROPERTY_KEYS) {
    const value = keys[key];
    if (value !== undefined)
      Object.assign(changed, {
        [property]: type === "list" ? [value].flat() : value === "" ? null : value,
      });
  }
  return changed;
}
