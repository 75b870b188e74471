import { addTo } from "../model/groups.js";
import { quote } from "../text/words.js";
import type { Override, HistoryConfig, ProjectsConfig } from "./config.js";
import { findProject, suggestProject } from "./projects.js";
import type { SettingReader } from "./reader.js";
import type { WrittenConfig } from "./settings.js";

/** The schema allows no shorter commit id. */
const PREFIX = 7;

/** Indexes `overrides` and `skip-commits-list`, whose commit ids may be short. */
export function resolveOverrides(
  settings: WrittenConfig,
  projects: ProjectsConfig,
  read: SettingReader,
): HistoryConfig["overrideOf"] {
  const byPrefix = new Map<string, [string, Override][]>();
  const add = (id: string | number, override: Override) => {
    const sha = String(id).toLowerCase();
    addTo(byPrefix, sha.slice(0, PREFIX), [sha, override]);
  };

  for (const sha of settings["skip-commits-list"] ?? []) add(sha, "unlisted");
  for (const [sha, override] of Object.entries(settings.overrides ?? {})) {
    add(sha, override);
    if (override === "skip") continue;
    [override].flat().forEach((entry, index) => {
      const path = Array.isArray(override) ? ["overrides", sha, index] : ["overrides", sha];
      read.section(entry.section, [...path, "section"]);
      const unknown = [entry.project ?? []].flat().find((name) => !findProject(projects, name));
      if (unknown !== undefined)
        read.fail(
          [...path, "project"],
          `unknown project ${quote(unknown)}`,
          suggestProject(projects, unknown),
        );
    });
  }

  if (byPrefix.size === 0) return () => undefined;
  return (sha) => byPrefix.get(sha.slice(0, PREFIX))?.find(([id]) => sha.startsWith(id))?.[1];
}
