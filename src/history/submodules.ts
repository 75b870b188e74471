import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../core/config/config.js";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import { PLAIN_LOG, readCommits, readLog } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { logWithPaths } from "../git/revisions.js";
import { git } from "../git/run.js";
import { addTo } from "../core/model/groups.js";
import type { Change } from "../core/entries/change.js";
import { toChange, type Detail } from "../core/entries/read-change.js";
import type { History } from "./selection.js";
import { printable } from "../core/text/printable.js";
import { count, listSome } from "../core/text/words.js";

/** A commit of ours that points a submodule at another commit. */
interface Update {
  sha: string;
  path: string;
  from: string[];
  to: string;
}

const GITLINK = "160000";
const LOG = [...PLAIN_LOG, "--stdin", "--no-walk=unsorted", "--full-history", "--format=%H"];
const DIFF = ["-c", "--root", "--raw", "-z", "--no-abbrev", "--no-renames"];

/**
 * The changes that the kept commits bring in by updating a submodule, newest first. Each has the node
 * of that commit, and so its release. What cannot be read is named in `notes`.
 */
export async function collectSubmoduleChanges(
  repo: Repo,
  config: Config,
  { history, keeps }: { history: History; keeps: (node: number) => boolean },
  detail: Detail,
  notes: string[],
): Promise<Change[]> {
  const { graph, childrenFirst } = history;
  const shas = childrenFirst.filter(keeps).map((node) => graph.shaOf(node));
  const bySha = new Map<string, Change>();
  const incomplete = new Set<string>();
  const unusedByPath = new Map<string, string[]>();
  for (const { sha, path, from, to } of await findUpdates(repo, shas)) {
    const submodule = { ...repo, root: join(repo.root, path) };
    const ends = new Set([to, ...from]);
    // Git never checks out a file named .git, so a commit cannot pass its own files off as a repository.
    const isCheckedOut = existsSync(join(submodule.root, ".git"));
    if (!isCheckedOut || (await readCommits(submodule, [...ends])).length < ends.size) {
      incomplete.add(path);
      continue;
    }
    await readLog(submodule, { revisions: [to, ...from.map((id) => `^${id}`)] }, (commits) => {
      for (const commit of commits) {
        const change = toChange(commit, graph.nodeOf(sha) ?? -1, config, detail);
        if (change?.diagnostics.length && !bySha.has(commit.sha))
          addTo(unusedByPath, path, shortSha(commit.sha));
        // If a submodule is set back and forth, the oldest update has the commit.
        if (change) bySha.set(commit.sha, change);
      }
      return undefined;
    });
  }
  for (const path of incomplete)
    notes.push(
      `Commits of the submodule ${printable(path)} are missing; run "git submodule update --init", and fetch its whole history.`,
    );
  // A note and not a warning: another project's commits must not fail --strict.
  for (const [path, ids] of unusedByPath) {
    notes.push(
      `${count(ids.length, "commit")} of the submodule ${printable(path)} could not be used: ${listSome(ids)}`,
    );
  }
  return [...bySha.values()];
}

/** The updates, in these commits, of the submodules that HEAD has. */
async function findUpdates({ root, head }: Repo, shas: readonly string[]): Promise<Update[]> {
  if (head === null || shas.length === 0) return [];
  const paths = (await git(root, ["ls-tree", "-r", "-z", head]))
    .split("\0")
    .filter((line) => line.startsWith(GITLINK))
    .map((line) => `:(literal)${line.slice(line.indexOf("\t") + 1)}`);
  if (paths.length === 0) return [];

  const args = [...LOG, ...DIFF, "--ignore-submodules=none"];
  const fields = (await logWithPaths(root, args, shas, paths)).split(/\0\n?/);
  const updates: Update[] = [];
  let sha = "";
  for (let field; (field = fields.shift()) !== undefined;) {
    if (!field.startsWith(":")) {
      sha = field || sha;
      continue;
    }
    // The modes, then the ids, then a status. Each parent has a mode and an id, and the commit's are last.
    const words = field.replace(/^:+/, "").split(" ");
    const sides = (words.length - 1) / 2;
    const ids = words.slice(sides, -1).map((id, index) => (words[index] === GITLINK ? id : null));
    const [to, path = ""] = [ids.pop(), fields.shift()];
    if (to) updates.push({ sha, path, to, from: ids.filter((id) => id !== null) });
  }
  return updates;
}
