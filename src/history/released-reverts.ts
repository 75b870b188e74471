import type { Config } from "../core/config/config.js";
import { findSection } from "../core/config/sections.js";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import { readCommits } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import type { Commit } from "../core/model/commit.js";
import type { Change } from "../core/entries/change.js";
import type { ReleasedRevert } from "./reverts.js";
import { byShortId } from "./short-ids.js";
import { toChange, warnAbout } from "../core/entries/read-change.js";
import { resolvePullRequestReverts } from "./pull-request-reverts.js";

/**
 * Handles reverts of commits that are already released. The revert of a revert gets the original
 * entries back. Any other revert removes something that users have, so it gets a warning unless it
 * has an entry of its own.
 */
export async function handleReleasedReverts(
  repo: Repo,
  config: Config,
  reverts: readonly ReleasedRevert[],
): Promise<void> {
  const withoutEntry = reverts.filter(
    ({ revert }) => revert.entries.length === 0 && !revert.overridden,
  );
  const targets = await readChanges(
    repo,
    config,
    withoutEntry.map(({ note }) => note.target),
  );
  const originals = await readChanges(
    repo,
    config,
    [...targets.values()].flatMap(
      ({ change }) => change?.reverts.map(({ target }) => target) ?? [],
    ),
  );

  for (const { revert, note } of withoutEntry) {
    const target = targets.get(note.target);
    const restored =
      target?.change?.reverts.flatMap(
        (inner) => originals.get(inner.target)?.change?.entries ?? [],
      ) ?? [];
    if (restored.length > 0) revert.entries.push(...restored);
    else if (!target || target.commit.parents.length > 1 || affectsUsers(target.change, config)) {
      const what = target ? "which an earlier release has" : "which is not in this history";
      const hint = `tell users with "mkchlog edit ${shortSha(revert.sha)}", or add --skip to that`;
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

async function readChanges(
  repo: Repo,
  config: Config,
  ids: readonly string[],
): Promise<Map<string, { commit: Commit; change: Change | null }>> {
  const find = byShortId(await readCommits(repo, ids), ({ sha }) => sha);
  const found = new Map<string, { commit: Commit; change: Change | null }>(
    [...new Set(ids)].flatMap((id) => {
      const commit = find(id);
      return commit ? [[id, { commit, change: toChange(commit, -1, config) }]] : [];
    }),
  );
  await resolvePullRequestReverts(
    repo,
    config,
    [...found.values()].flatMap(({ change }) => change ?? []),
  );
  return found;
}
