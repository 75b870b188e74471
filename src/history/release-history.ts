import type { Repo } from "../git/repo.js";
import { git } from "../git/run.js";
import type { ReleaseHistory } from "../core/model/changelog.js";
import { addTo } from "../core/model/groups.js";
import { UNRELEASED } from "./assign.js";
import type { ProjectHistory } from "./read.js";

const LOG = ["log", "--no-show-signature", "--encoding=UTF-8", "--stdin"];

const COMMENT = /\{%-?\s*comment\s*-?%\}[^]*?\{%-?\s*endcomment\s*-?%\}|\{%-?\s*#[^]*?%\}/g;

/** Gives the `history` of the release with that tag; an unknown tag stands for the unreleased commits. */
type HistoryOf = (part: ProjectHistory, tag: string | null) => ReleaseHistory;

/** Stands for a template that is not known yet. */
export const ANY_TEMPLATE = Symbol();

/** Null unless the template's source names a field that comes from a release's `history`. */
export async function readReleaseHistories(
  { root }: Repo,
  template: string | typeof ANY_TEMPLATE | undefined,
  parts: readonly ProjectHistory[],
): Promise<HistoryOf | null> {
  // An included template, a filter that prints a whole object, or a computed key may use any field.
  const code = typeof template === "string" ? template.replace(COMMENT, "") : "";
  const uses = (field: string) =>
    template === ANY_TEMPLATE ||
    new RegExp(
      `\\b(?:${field}|include|render|layout|json|jsonify|inspect)\\b|\\w\\[(?!-?\\d+\\])`,
    ).test(code);
  if (!uses("message|commitDate|commitCount|sha|contributors")) return null;
  const shas = parts
    .flatMap(({ boundaries }) => boundaries)
    .flatMap(({ tag, previous }) => [tag?.sha ?? [], previous?.sha ?? []].flat());
  const [dates, messages, firstCommits] = await Promise.all([
    uses("commitDate") ? readCommitDates(root, shas) : null,
    uses("message") ? readTagMessages(root) : null,
    uses("contributors") ? readFirstCommits(root, parts[0]?.history.starts ?? []) : null,
  ]);

  const totals = new Map(parts.map((part) => [part.history, countByRelease(part, firstCommits)]));
  const byTag = new Map(
    parts.map(({ boundaries }) => [
      boundaries,
      new Map(boundaries.map((one) => [one.tag?.name, one])),
    ]),
  );
  return ({ boundaries, history }, name) => {
    const {
      index = UNRELEASED,
      tag,
      previous,
    } = byTag.get(boundaries)?.get(name ?? "") ?? boundaries[0] ?? {};
    const { commits, authors } = totals.get(history) ?? {};
    return {
      sha: tag?.sha ?? null,
      commitDate: dates?.get(tag?.sha ?? "") ?? null,
      previousSha: previous?.sha ?? null,
      previousCommitDate: dates?.get(previous?.sha ?? "") ?? null,
      message: messages?.get(tag?.name ?? "") ?? null,
      commitCount: commits?.get(index) ?? 0,
      newAuthors: authors?.get(index) ?? [],
    };
  };
}

/** For each release, the number of its commits, and the authors whose first commit it has. */
function countByRelease(
  { history: { graph, selected, releaseOf } }: ProjectHistory,
  firstCommits: ReadonlyMap<string, string> | null,
) {
  const [commits, authors] = [new Map<number, number>(), new Map<number, string[]>()];
  releaseOf.forEach((index, node) => {
    if (selected[node] === 1) commits.set(index, (commits.get(index) ?? 0) + 1);
  });
  for (const [email, sha] of firstCommits ?? []) {
    const node = graph.nodeOf(sha) ?? -1;
    if (selected[node] === 1) addTo(authors, releaseOf[node] ?? UNRELEASED, email);
  }
  return { commits, authors };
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
