import type { WrittenConfig, WrittenSection } from "../../core/config/settings.js";
import type { Repo } from "../../git/repo.js";
import type { ReadBeside } from "./files-beside.js";
import type { ToolSettings } from "./tool-settings.js";

/** mkchlog's configuration, as converted from another tool's. */
export interface ConvertedConfig {
  /** A Map, because an object would move ids such as 123 to the front. */
  sections: SectionMap;
  settings: Omit<WrittenConfig, "sections">;
  /** True if the tool also prints sections that it was not configured with. We then take them from the history. */
  allowsAnySection: boolean;
  /** Adds such a section by its name as typed, if the tool has its own way to name and order them. */
  addSection?: (name: string) => void;
  /** The settings, and the differences to name, that depend on the repository. */
  inspect?: (repo: Repo) => Promise<{ settings: WrittenConfig; unconverted: string[] }>;
  /** The tool's template as Liquid source. `init` writes it to a file, and sets `template` to that. */
  template?: string | undefined;
}

export type Importer = (tool: ToolSettings, readBeside: ReadBeside) => ConvertedConfig;

export const TEMPLATE_NOT_CONVERTED =
  'templates are not converted; "mkchlog template STYLE" prints one to adapt';

/** For tools that skip a commit which they cannot parse, where mkchlog would reject it. */
export const LENIENT_RULES: WrittenConfig["rules"] = {
  "missing-changelog": "off",
  "unknown-section": "warn",
  "invalid-subject": "warn",
  "breaking-format": "warn",
};

export class SectionMap extends Map<string, WrittenSection> {
  /** Adds a section, and returns its id. Names that share a title share a section. */
  add(name: string, title: string): string {
    const id = name.toLowerCase();
    const [sameTitleId, sameTitle] = [...this].find(([, section]) => section.title === title) ?? [];
    if (this.has(id) || sameTitleId === id) return id;
    if (sameTitleId !== undefined && sameTitle) {
      if (!sameTitle.aliases?.includes(id)) sameTitle.aliases = [...(sameTitle.aliases ?? []), id];
      return sameTitleId;
    }
    const bump = /^break/.test(id) ? "major" : /^(?:feat|add)/.test(id) ? "minor" : undefined;
    this.set(id, { title, bump });
    return id;
  }
}
