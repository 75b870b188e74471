import type { WrittenConfig, WrittenSection } from "../../config/settings.js";
import type { Settings } from "./settings.js";

/** A configuration in the making. */
export interface Draft {
  /** In their order, which an object would lose for ids that are numbers. */
  sections: Sections;
  settings: Omit<WrittenConfig, "sections">;
  /** Whether the tool lists every name that a commit uses, so that history has to supply the rest. */
  openEnded: boolean;
}

export type Importer = (settings: Settings) => Draft;

export const OWN_TEMPLATE =
  'templates are not converted; "mkchlog template STYLE" prints one to adapt';

/** For tools that pass over a commit which they cannot read. */
export const LENIENT: WrittenConfig["rules"] = {
  "missing-changelog": "off",
  "unknown-section": "warn",
  "invalid-subject": "warn",
  "breaking-format": "warn",
};

export class Sections extends Map<string, WrittenSection> {
  /** Adds a section, and returns its id. Names that share a title share a section. */
  add(name: string, title: string): string {
    const id = name.toLowerCase();
    const [twinId, twin] = [...this].find(([, section]) => section.title === title) ?? [];
    if (this.has(id) || twinId === id) return id;
    if (twinId !== undefined && twin) {
      if (!twin.aliases?.includes(id)) twin.aliases = [...(twin.aliases ?? []), id];
      return twinId;
    }
    const bump = /^break/.test(id) ? "major" : /^(?:feat|add)/.test(id) ? "minor" : undefined;
    this.set(id, { title, bump });
    return id;
  }
}
