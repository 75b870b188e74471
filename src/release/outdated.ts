import { changelogPath } from "../changelog-file/path.js";
import type { Config } from "../core/config/config.js";
import { shortSha, type Diagnostic } from "../core/diagnostics/diagnostic.js";
import { listSome, quote } from "../core/text/words.js";
import { slashPath } from "../files/plan.js";
import { readBlobs } from "../git/blobs.js";
import { PLAIN_LOG } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { listShas } from "../git/revisions.js";
import { git, gitOrNull } from "../git/run.js";
import { UNRELEASED } from "../history/assign.js";
import { openSource, readHistories } from "../history/read.js";
import { readCommitted } from "./changelog-commits.js";
import { findMerged, type MergedRelease } from "./merged.js";

/** Names the entries that the notes of these releases lack; null if there are none. */
export function describeMissing(releases: readonly MergedRelease[]): string | null {
  const outdated = releases.filter(({ missing }) => missing.length > 0);
  const entries = outdated.flatMap(({ missing }) =>
    missing.map(
      ({ entry, file }) => `${quote(entry.title)} (${file ?? shortSha(entry.commit.sha ?? "")})`,
    ),
  );
  const versions = [...new Set(outdated.map(({ version }) => version.text))];
  if (entries.length === 0) return null;
  return `the notes of ${listSome(versions)} lack ${listSome([...new Set(entries)])}`;
}

/** An error if `head` brings in a release whose notes lack entries of its own or of `base`. */
export async function checkReleaseBranch(
  repo: Repo,
  config: Config,
  base: string,
  head: string,
): Promise<Diagnostic[]> {
  const severity = config.rules["outdated-release"] ?? "error";
  const diff = ["diff", "--name-only", "--no-relative", "--no-renames", "-z", `${base}...${head}`];
  if (severity === "off" || repo.bare || repo.shallow.size > 0 || config.history.gitPath) return [];
  const changed = new Set((await gitOrNull(repo.root, diff))?.split("\0"));
  const projects = config.projects.list.length > 0 ? config.projects.list : [null];
  const names = projects.map((one) => slashPath(repo.root, changelogPath(repo.root, config, one)));
  if (!names.some((name) => changed.has(name))) return [];

  const source = await openSource(repo.root, config, "full");
  const read = (tip: string) =>
    readHistories(
      { ...source, repo: { ...repo, head: tip } },
      config,
      projects.map((project) => ({ project, release: "auto" })),
      { cwd: repo.root, detail: "full" },
    );
  const [histories, ofBase, blobs, own] = await Promise.all([
    read(head),
    read(base),
    readBlobs(
      repo.root,
      names.map((name) => `${head}:${name}`),
    ),
    listShas(repo, { tips: [head], excluded: [base] }),
  ]);
  const queries = histories.map((history, at) => {
    const [name = "", bytes] = [names[at], blobs[at]];
    const isShared = names.indexOf(name) !== names.lastIndexOf(name);
    const file = bytes && changed.has(name) ? readCommitted(bytes) : null;
    const incoming = ofBase[at]?.entries.get(UNRELEASED) ?? [];
    return { history, changelog: file && { name, file, isShared }, incoming };
  });
  const merged = await findMerged({ ...repo, head }, config, queries, undefined);
  const brought = merged.flat().filter((one) => own.has(one.sha) && one.isGenerated && !one.isOld);
  const [message, commit] = [describeMissing(brought), brought[0]?.sha];
  if (message === null || commit === undefined) return [];
  const subject = await git(repo.root, [...PLAIN_LOG, "-1", "--format=%s", commit, "--"]);
  const hint =
    "rebase this branch on the one that it goes into, and run again: mkchlog release --no-tag";
  const at = { line: 1, column: 1, length: subject.length };
  return [{ rule: "outdated-release", message, hint, ...at, commit, severity, source: subject }];
}
