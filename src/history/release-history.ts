import type { Repo } from "../git/repo.js";
import { git } from "../git/run.js";
import type { Release, ReleaseHistory } from "../core/model/changelog.js";
import { UNRELEASED } from "./assign.js";
import type { ReleaseBoundary } from "./release-boundaries.js";
import type { History } from "./selection.js";

const LOG = ["log", "--no-show-signature", "--encoding=UTF-8", "--stdin"];

/** Sets each release's `history`, if the template's source names a field that comes from it. */
export async function addReleaseHistory(
  { root }: Repo,
  template: string,
  releases: readonly Release[],
  { boundaries, history }: { boundaries: readonly ReleaseBoundary[]; history: History },
): Promise<void> {
  // An included template may use any field.
  const uses = (field: string) => new RegExp(`\\b(?:${field}|include|render)\\b`).test(template);
  if (!uses("message|commitDate|commitCount|sha|contributors")) return;
  const shas = boundaries.flatMap(({ tag, previous }) =>
    [tag?.sha ?? [], previous?.sha ?? []].flat(),
  );
  const [dates, messages, firstCommits] = await Promise.all([
    uses("commitDate") ? readCommitDates(root, shas) : null,
    uses("message") ? readTagMessages(root) : null,
    uses("contributors") ? readFirstCommits(root, history.starts) : null,
  ]);

  const releaseOf = (node = -1) => (history.selected[node] ? history.releaseOf[node] : undefined);
  const counts = new Map<number | undefined, number>();
  for (let node = 0; node < history.graph.size; node++)
    counts.set(releaseOf(node), (counts.get(releaseOf(node)) ?? 0) + 1);
  const byTag = new Map(boundaries.map((boundary) => [boundary.tag?.name ?? null, boundary]));

  for (const release of releases) {
    const { index = UNRELEASED, tag, previous } = byTag.get(release.tag) ?? byTag.get(null) ?? {};
    release.history = {
      sha: tag?.sha ?? null,
      commitDate: dates?.get(tag?.sha ?? "") ?? null,
      previousSha: previous?.sha ?? null,
      previousCommitDate: dates?.get(previous?.sha ?? "") ?? null,
      message: messages?.get(tag?.name ?? "") ?? null,
      commitCount: counts.get(index) ?? 0,
      newAuthors: [...(firstCommits ?? [])]
        .filter(([, sha]) => releaseOf(history.graph.nodeOf(sha)) === index)
        .map(([email]) => email),
    } satisfies ReleaseHistory;
  }
}

async function logFields(cwd: string, args: string[], shas: readonly string[]) {
  if (shas.length === 0) return [];
  const output = await git(cwd, [...LOG, ...args, "--"], `${shas.join("\n")}\n`);
  return output.split("\n").map((line) => line.split("\0"));
}

/** The day, in UTC, on which each commit was made. */
async function readCommitDates(cwd: string, shas: readonly string[]): Promise<Map<string, string>> {
  const rows = await logFields(cwd, ["--no-walk", "--format=%H%x00%ct"], shas);
  const day = (seconds: string) => new Date(Number(seconds) * 1000).toISOString().slice(0, 10);
  return new Map(rows.map(([sha = "", seconds = ""]) => [sha, day(seconds)]));
}

/** Each author's first commit, by e-mail address. Children come first, so the last one stays. */
async function readFirstCommits(
  cwd: string,
  tips: readonly string[],
): Promise<Map<string, string>> {
  const rows = await logFields(cwd, ["--date-order", "--format=%aE%x00%H"], tips);
  return new Map(rows.map(([email = "", sha = ""]) => [email.toLowerCase(), sha]));
}

/** The messages of annotated tags, without their signatures. */
async function readTagMessages(cwd: string): Promise<Map<string, string>> {
  const format =
    "--format=%(refname:strip=2)%00%(objecttype)%00%(contents)%00%(contents:signature)%00%00";
  const output = await git(cwd, ["for-each-ref", format, "refs/tags"]);
  const messages = new Map<string, string>();
  for (const record of output.split("\0\0\n")) {
    const [name = "", type, contents = "", signature = ""] = record.split("\0");
    const message = contents.replace(signature, "").trim();
    if (type === "tag" && message !== "") messages.set(name, message);
  }
  return messages;
}
