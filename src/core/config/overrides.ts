import { addTo } from "../model/groups.js";
import { splitLines } from "../text/lines.js";
import { quote } from "../text/words.js";
import type { Override, HistoryConfig, ProjectsConfig } from "./config.js";
import { findProject, suggestProject } from "./projects.js";
import type { SettingReader } from "./reader.js";
import type { WrittenConfig } from "./settings.js";

/** The schema allows no shorter commit id. */
const PREFIX = 7;

const CHERRY_PICK_NOTE = /^\(cherry picked from commit ([0-9a-f]{7,64})\)$/;
/** An empty line, git's list of conflicts, or a trailer that is not an entry. */
const MAY_FOLLOW_NOTE = /^(?:$|#|(?!changelog:)[\w-]+(?:: | #\d))/i;

/** Indexes `overrides` and `skip-commits-list`, whose commit ids may be short. */
export function resolveOverrides(
  settings: WrittenConfig,
  projects: ProjectsConfig,
  read: SettingReader,
): HistoryConfig["overrides"] {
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
      if (unknown !== undefined && projects.isComplete)
        read.fail(
          [...path, "project"],
          `unknown project ${quote(unknown)}`,
          suggestProject(projects, unknown),
        );
    });
  }

  return new OverrideIndex(byPrefix);
}

/** A class, because `structuredClone` refuses an object that has a function of its own. */
class OverrideIndex {
  constructor(private readonly byPrefix: ReadonlyMap<string, [string, Override][]>) {}

  of(sha: string, message: string): Override | undefined {
    if (this.byPrefix.size === 0) return undefined;
    const allOf = (own: string) =>
      (this.byPrefix.get(own.slice(0, PREFIX)) ?? [])
        .filter(([id]) => own.startsWith(id))
        .map(([, override]) => override);
    return (
      allOf(sha)[0] ??
      // A commit may be in skip-commits-list just because its copy is the one to list.
      pickedFrom(message)
        .flatMap(allOf)
        .find((override) => override !== "unlisted")
    );
  }
}

/**
 * The commits that `git cherry-pick -x` copied this message from, the latest first. Only notes at
 * the end count: one higher up is about one part of a squash, or has a newer entry below it.
 */
function pickedFrom(message: string): string[] {
  if (!message.includes("(cherry picked from commit ")) return [];
  const shas: string[] = [];
  for (const line of splitLines(message).reverse()) {
    const sha = CHERRY_PICK_NOTE.exec(line)?.[1];
    if (sha !== undefined) shas.push(sha);
    else if (!MAY_FOLLOW_NOTE.test(line)) break;
  }
  return shas;
}
