import { readCommit } from "../../core/commit/overrides.js";
import type { Config } from "../../core/config/config.js";
import { DEFAULT_SECTIONS, findSection } from "../../core/config/sections.js";
import type { WrittenSection } from "../../core/config/settings.js";
import { eachCommit } from "../../git/log.js";
import type { Repo } from "../../git/repo.js";
import type { Commit } from "../../core/model/commit.js";
import { idOfTitle } from "../../core/config/section-titles.js";
import { parseNewConfig } from "../new-config.js";
import { printImported, type ImportResult } from "./import.js";
import { SectionMap } from "./importer.js";

/** Without `breaking`: a section with that name would take every breaking change from the others. */
const USUAL_NAMES = Object.keys(DEFAULT_SECTIONS).filter((name) => name !== "breaking");

/**
 * Lets commits name a section such as "🐛 Bug Fixes" by its usual name, `fixes`. A name is not added
 * if that would move a commit of the history.
 */
export async function addUsualNames(repo: Repo, imported: ImportResult): Promise<void> {
  const configWith = (sections: ImportResult["sections"]) =>
    parseNewConfig(repo, printImported({ ...imported, sections }));
  const before = configWith(imported.sections);
  const names = new Map<string, string>();
  for (const name of USUAL_NAMES) {
    const section =
      findSection(before, name) ??
      before.sections.find(
        ({ id, title, hidden }) => !hidden && [title, id].some((text) => idOfTitle(text) === name),
      );
    if (!section) continue;
    const written = imported.sections.get(section.id);
    // Types decide the version of the tool's own commits. This is for those that name the section.
    if (written && before.bump.types) written.bump ??= DEFAULT_SECTIONS[name]?.bump;
    if (!findSection(before, name)) names.set(section.id, name);
  }
  if (names.size === 0) return;

  const withName = (id: string, section: WrittenSection): WrittenSection => {
    const name = names.get(id);
    return name ? { ...section, aliases: [...(section.aliases ?? []), name] } : section;
  };
  const named = () =>
    new SectionMap([...imported.sections].map(([id, one]) => [id, withName(id, one)]));
  const after = configWith(named());
  await eachCommit(repo, [], (commit) => {
    const [old, now] = [sectionsOf(commit, before), sectionsOf(commit, after)];
    if (old.join() !== now.join()) for (const id of now) names.delete(id);
  });
  imported.sections = named();
}

function sectionsOf(commit: Commit, config: Config): string[] {
  return readCommit(commit, undefined, config).entries.map(({ section }) => section ?? "");
}
