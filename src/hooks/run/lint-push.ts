import { basename } from "node:path";
import { shortSha, type Diagnostic } from "../../core/diagnostics/diagnostic.js";
import type { Repo } from "../../git/repo.js";
import { lintLog } from "../../history/lint-commits.js";
import { assertBoundaryInHistory, findSkipBoundary } from "../../history/open.js";
import { hasErrors } from "../../core/rules/lint.js";
import { printable } from "../../core/text/printable.js";
import { askRemote, type RemoteRefs } from "./push-remote.js";
import { asCommitted, groupByConfig, type PushGroup } from "./pushed-configs.js";
import { unpublished, unpublishedTips } from "./pushed-refs.js";

export interface PushFindings {
  diagnostics: Diagnostic[];
  /** What else the user needs to know about a rejection, one line each. */
  notes: string[];
  /** Set if the push passes here, but its commits will not pass for others. */
  warning?: string | undefined;
}

type LintedGroup = PushGroup & { diagnostics: Diagnostic[] };

/** Lints what `revisions` would publish at `url`. Only a rejection is worth asking the remote. */
export async function lintPush(
  repo: Repo,
  revisions: readonly string[],
  configFile: string | undefined,
  url: string | undefined,
): Promise<PushFindings> {
  const tips = await unpublishedTips(repo, revisions);
  if (tips.length === 0) return { diagnostics: [], notes: [] };
  const published = revisions.filter((revision) => revision.startsWith("^"));
  let excluded = published;
  const groups: LintedGroup[] = [];
  for (const group of await groupByConfig(repo, tips, configFile))
    groups.push({ ...group, diagnostics: await lintGroup(repo, group, excluded) });

  const failing = () => groups.filter(({ diagnostics }) => hasErrors(diagnostics));
  async function lintAgainWithout(ids: readonly string[]): Promise<void> {
    if (ids.length === 0) return;
    excluded = excluded.concat(ids.map((id) => `^${id}`));
    for (const group of failing()) group.diagnostics = await lintGroup(repo, group, excluded);
  }
  // The refs that pass could have been pushed first, and their commits would be published by now.
  await lintAgainWithout(groups.flatMap((one) => (hasErrors(one.diagnostics) ? [] : one.tips)));
  const remote = failing().length > 0 ? await askRemote(repo, url) : null;
  await lintAgainWithout(remote?.ids ?? []);

  // If a rebase removed the commit of skip-commits-up-to, report that and not the old commits.
  for (const { config } of failing())
    await assertBoundaryInHistory(repo, await findSkipBoundary(repo, config));
  return {
    diagnostics: oncePerCommit([...new Set([...failing(), ...groups])]),
    notes: remote && failing().length > 0 ? explain(repo, failing(), remote) : [],
    warning: failing().length > 0 ? undefined : await findUncommitted(repo, groups, published),
  };
}

/** The commit that is checked out is judged by the work tree's settings, which CI does not get. */
async function findUncommitted(
  repo: Repo,
  groups: readonly PushGroup[],
  excluded: readonly string[],
): Promise<string | undefined> {
  const head = repo.head ?? "";
  const own = groups.find(({ source, tips }) => source === null && tips.includes(head));
  const committed = own && (await asCommitted(repo, head, own.config));
  if (!committed) return undefined;
  const found = await lintGroup(repo, committed, excluded);
  const commit = found.find(({ severity }) => severity === "error")?.commit;
  if (!commit) return undefined;
  const file = basename(own.config.file ?? "");
  return `${shortSha(commit)} passes only because of uncommitted changes in ${file}; commit and push them too, or the check will fail in CI`;
}

async function lintGroup(
  repo: Repo,
  { tips, config }: PushGroup,
  excluded: readonly string[],
): Promise<Diagnostic[]> {
  const { skipUpTo } = config.history;
  const query = unpublished([...tips, ...excluded, ...(skipUpTo === null ? [] : [`^${skipUpTo}`])]);
  const diagnostics: Diagnostic[] = [];
  await lintLog(repo, config, query, "push", (found) => diagnostics.push(...found));
  return diagnostics;
}

/** Refs can share commits. Each is reported for the first group that has something to say about it. */
function oncePerCommit(groups: readonly LintedGroup[]): Diagnostic[] {
  return groups.reduce<Diagnostic[]>((all, { diagnostics }) => {
    const reported = new Set(all.map(({ commit }) => commit));
    return all.concat(diagnostics.filter(({ commit }) => !reported.has(commit)));
  }, []);
}

function explain(repo: Repo, failing: readonly PushGroup[], remote: RemoteRefs): string[] {
  const notes = failing.flatMap(({ source, tips }) =>
    source === null || tips.includes(repo.head ?? "")
      ? []
      : [`The configuration in ${source} was used. Check that branch out to fix its commits.`],
  );
  for (const reason of remote.failures)
    notes.push(`The remote could not be asked whether it has these commits: ${printable(reason)}`);
  if (remote.isAhead)
    notes.push("If these commits are on a branch of the remote, fetch that branch and push again.");
  return notes;
}
