import type { Config } from "../../../config/config.js";
import { findNamedSection, suggestSection } from "../../../config/sections.js";
import { problem, type Position, type Problem } from "../../../diagnostics/diagnostic.js";
import { suggest } from "../../../diagnostics/suggest.js";
import { oneLine, quote } from "../../../text/words.js";
import { findEntryKey, KEY_NAMES, PROPERTY_KEYS, type EntryKey } from "../../entry-keys.js";
import { removeType } from "../conventional/header.js";
import { plainEntry, type ParsedEntry } from "../reader.js";
import type { InheritedText } from "../inherited-text.js";
import type { Field, RawEntry } from "./syntax.js";

/** Turns the keys of a block into an entry, and adds what is wrong with them to `problems`. */
export function toEntry(
  item: RawEntry,
  commitText: () => InheritedText,
  config: Config,
  problems: Problem[],
): ParsedEntry | "skip" {
  const values = new Values(item, problems);
  if (values.flag("skip")) {
    const other = item.fields.find(
      ({ key }) => key !== "skip" && key !== "project" && KEY_NAMES.includes(key),
    );
    if (!other) return "skip";
    problems.push(
      problem(
        "conflicting-keys",
        other.keyAt,
        `"${other.key}" contradicts "skip: true"`,
        "remove skip to publish the entry, or the other keys to skip it",
      ),
    );
  }

  const at = (key: string) => values.field(key)?.valueAt ?? item.at;
  const configured = item.isOneLine && config.inherit === "none" ? "title" : config.inherit;
  const inherit = values.choice("inherit") ?? configured;
  const titleIsEnough = item.isOneLine ? inherit !== "all" : values.flag("title-is-enough");
  const [ownTitle, ownDescription, section] = [
    values.text("title"),
    values.text("description"),
    values.text("section"),
  ];
  const title = ownTitle === null ? commitText().subject : oneLine(ownTitle);

  const lacksTitle = ownTitle === null && (inherit === "none" || title === "");
  if (lacksTitle) {
    problems.push(
      problem(
        "missing-title",
        at("title"),
        "the entry has no title",
        'add "title: …" for users, or copy the subject with "inherit: title" (with the body: "inherit: all")',
      ),
    );
  }
  if (ownDescription !== null && titleIsEnough && !item.isOneLine) {
    const keyAt = values.field("title-is-enough")?.keyAt ?? item.at;
    problems.push(
      problem(
        "conflicting-keys",
        keyAt,
        "the entry has a description, but also says title-is-enough",
        "remove title-is-enough, or the description",
      ),
    );
  } else if (ownDescription === null && !titleIsEnough && inherit !== "all") {
    problems.push(
      problem(
        "missing-description",
        at("description"),
        "the entry has no description",
        'add "description: …", or say "title-is-enough: true"',
      ),
    );
  }

  const id = section === null ? null : (findNamedSection(config, section)?.id ?? section);
  const entry = plainEntry(id, title, item.at);
  for (const { key, type, property } of PROPERTY_KEYS)
    if (values.field(key)) Object.assign(entry, { [property]: values.ofType(key, type) });
  // The missing-section rule accepts a breaking change without a section, but a block must name one.
  if (section === null && entry.breaking) problems.push(noSection(at("section"), config));

  // The hook rejects a block without any text. Once it is in history, the commit's text is used.
  const copiesBody = !titleIsEnough && (inherit === "all" || lacksTitle);
  entry.description = ownDescription ?? ((copiesBody && commitText().body) || null);
  entry.positions = {
    entry: item.at,
    section: at("section"),
    title: ownTitle === null ? commitText().at : at("title"),
    scope: at("scope"),
    project: at("project"),
  };
  if (item.isOneLine && ownTitle === null) removeType(entry, config);
  return entry;
}

export function noSection(at: Position, config: Config): Problem {
  return problem(
    "missing-section",
    at,
    "the entry has no section",
    `add "section: …"\n${suggestSection(config, "")}`,
  );
}

/** Reads the values of an entry's keys by type, and reports those that are not valid. */
class Values {
  readonly #fields = new Map<string, Field>();

  constructor(
    item: RawEntry,
    private readonly problems: Problem[],
  ) {
    for (const field of item.fields) {
      // The Rust program that is also named mkchlog starts a list item with "project:", then "name: …".
      if (field.key === "name" && this.field("project")?.value === "") {
        this.#fields.set("project", field);
        continue;
      }
      const key = findEntryKey(field.key)?.aliasOf ?? field.key;
      if (!KEY_NAMES.includes(key)) {
        problems.push(
          problem(
            "unknown-key",
            field.keyAt,
            `unknown key ${quote(key)}`,
            suggest(key, KEY_NAMES, "keys"),
          ),
        );
      } else if (this.#fields.has(key)) {
        problems.push(
          problem(
            "conflicting-keys",
            field.keyAt,
            `"${key}" is given twice`,
            'keep one; for several entries, start each with "- "',
          ),
        );
      } else this.#fields.set(key, field);
    }
  }

  field(key: string): Field | undefined {
    return this.#fields.get(key);
  }

  ofType(key: string, type: EntryKey["type"]): string | string[] | boolean | null {
    if (type === "boolean") return this.flag(key);
    if (type === "list") return this.list(key);
    return type === "enum" ? this.choice(key) : this.text(key);
  }

  text(key: string): string | null {
    const field = this.field(key);
    if (!Array.isArray(field?.value)) return field?.value.trim() ? field.value : null;
    this.problems.push(
      problem(
        "invalid-block",
        field.valueAt,
        `"${key}" takes one value, not a list`,
        'for several entries, start each with "- "',
      ),
    );
    return field.value[0] ?? null;
  }

  list(key: string): string[] {
    const value = this.field(key)?.value;
    if (value === undefined) return [];
    return (Array.isArray(value) ? value : value.split(","))
      .map((name) => name.trim())
      .filter(Boolean);
  }

  choice(key: string, allowed = findEntryKey(key)?.values ?? []): string | null {
    const field = this.field(key);
    if (!field) return null;
    const value = String(field.value).toLowerCase();
    if (allowed.includes(value)) return value;
    this.problems.push(
      problem(
        "invalid-block",
        field.valueAt,
        `"${field.key}" cannot be ${quote(value)}`,
        suggest(value, allowed, "values"),
      ),
    );
    return null;
  }

  flag(key: string): boolean {
    const value = this.choice(key, ["true", "false", "yes", "no"]);
    return value === "true" || value === "yes";
  }
}
