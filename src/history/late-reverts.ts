import type { Config } from "../config/config.js";
import { findSection } from "../config/sections.js";
import { shortSha } from "../diagnostics/diagnostic.js";
import { readCommits } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import type { Commit } from "../model/commit.js";
import type { Change } from "../releases/change.js";
import type { LateRevert } from "../releases/reverts.js";
import { byShortId } from "../releases/short-ids.js";
import { toChange, warnAbout } from "../releases/read-change.js";

/**
 * Deals with reverts of what an earlier release had. Reverting a revert brings the entries back;
 * taking a released entry away is for users to know, so it needs an entry or gets a warning.
 */
export async function settleLateReverts(
  repo: Repo,
  config: Config,
  late: readonly LateRevert[],
): Promise<void> {
  const open = late.filter(({ revert }) => revert.entries.length === 0 && !revert.corrected);
  const targets = await lookUp(
    repo,
    config,
    open.map(({ note }) => note.target),
  );
  const originals = await lookUp(
    repo,
    config,
    [...targets.values()].flatMap(
      ({ change }) => change?.reverts.map(({ target }) => target) ?? [],
    ),
  );

  for (const { revert, note } of open) {
    const target = targets.get(note.target);
    const restored =
      target?.change?.reverts.flatMap(
        (inner) => originals.get(inner.target)?.change?.entries ?? [],
      ) ?? [];
    if (restored.length > 0) revert.entries.push(...restored);
    else if (!target || target.commit.parents.length > 1 || affectsUsers(target.change, config)) {
      const what = target ? "which an earlier release has" : "which is not in this history";
      const hint = `tell users with an entry for ${shortSha(revert.sha)} under overrides, or skip it there`;
      warnAbout(
        revert,
        "released-revert",
        `this reverts ${shortSha(note.target)}, ${what}, but has no entry`,
        hint,
      );
    }
  }
}

/** Only a commit that was skipped on purpose is known to be of no interest to users. */
function affectsUsers(change: Change | null, config: Config): boolean {
  if (!change) return false;
  const shown = change.entries.some(
    ({ section, entry }) => entry.breaking || !findSection(config, section ?? "")?.hidden,
  );
  return shown || change.reverts.length + change.diagnostics.length > 0;
}

async function lookUp(
  repo: Repo,
  config: Config,
  ids: readonly string[],
): Promise<Map<string, { commit: Commit; change: Change | null }>> {
  const find = byShortId(await readCommits(repo, ids), ({ sha }) => sha);
  return new Map(
    [...new Set(ids)].flatMap((id) => {
      const commit = find(id);
      return commit ? [[id, { commit, change: toChange(commit, -1, config) }]] : [];
    }),
  );
}
