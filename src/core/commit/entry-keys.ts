import type { WrittenEntry } from "../config/settings.js";
import type { ParsedEntry } from "./conventions/reader.js";

export interface EntryKey {
  /** What editors show, through the schemas. */
  description: string;
  /** "prose" is text for users, which is kept as typed; "text" is a name, and may have a comment. */
  type: "text" | "prose" | "list" | "boolean" | "enum";
  /** The allowed values of an "enum". */
  values?: readonly string[];
  /** The key that this one is another name for. */
  aliasOf?: keyof WrittenEntry;
  /**
   * The property of the entry that simply takes the value. The block reader, the block writer and
   * overrides handle such a key without any code of its own.
   */
  property?: Exclude<keyof ParsedEntry, "positions">;
}

/** The keys of an entry in a block or in `overrides`. After a change, run `npm run schemas`. */
export const ENTRY_KEYS: Record<keyof WrittenEntry, EntryKey> = {
  section: {
    description: "The section's id, or parent:child for a subsection. Letter case is ignored.",
    type: "text",
  },
  title: { description: "One line for users. Markdown.", type: "prose" },
  description: { description: "What users should know beyond the title. Markdown.", type: "prose" },
  inherit: {
    description:
      "What to copy from the commit: title copies the subject, all copies subject and body.",
    type: "enum",
    values: ["none", "title", "all"],
  },
  "title-is-enough": {
    description: "Says on purpose that there is no description.",
    type: "boolean",
  },
  "only-title": {
    description: "Another name for title-is-enough.",
    type: "boolean",
    aliasOf: "title-is-enough",
  },
  project: {
    description:
      "The monorepo project, or a list of them. Default: those whose files the commit changes.",
    type: "list",
    property: "projects",
  },
  scope: { description: "The part of the product that changed.", type: "text", property: "scope" },
  breaking: {
    description: "Marks the entry as a breaking change, whatever its section.",
    type: "boolean",
    property: "breaking",
  },
  skip: { description: "true leaves the entry out, like changelog: skip.", type: "boolean" },
};

export const KEY_NAMES: readonly string[] = Object.keys(ENTRY_KEYS);

/** The keys that have a `property`, in the order in which a block is written. */
export const PROPERTY_KEYS = Object.entries(ENTRY_KEYS).flatMap(([key, { type, property }]) =>
  property === undefined ? [] : [{ key: key as keyof WrittenEntry, type, property }],
);

const BY_NAME = new Map(Object.entries(ENTRY_KEYS));

/** The definition of a key, which must be in lower case. */
export function findEntryKey(name: string): EntryKey | undefined {
  return BY_NAME.get(name);
}
