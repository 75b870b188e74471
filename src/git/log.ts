import type { Commit } from "../core/model/commit.js";
import { asWindows1252 } from "../core/text/windows-1252.js";
import { decodeMixed } from "../files/decode.js";
import { MAX_MESSAGE_BYTES } from "../core/model/limits.js";
import type { Repo } from "./repo.js";
import { gitFailed, streamGit } from "./run.js";

/** `git log`, with options that override every user setting that would change its output. */
export const PLAIN_LOG = [
  "-c",
  "log.follow=false",
  "log",
  "--no-show-signature",
  "--no-notes",
  "--no-color",
  "--encoding=UTF-8",
];

// Only the message can hold line feeds, and nothing can hold the NUL that -z ends a commit with.
const FORMAT = "--format=%H %P%n%aN%n%aE%n%aI%n%B";

/** A commit is cut off here. That is above the message limit, so it is still reported as too large. */
const MAX_RECORD_BYTES = 2 * MAX_MESSAGE_BYTES;

export interface LogQuery {
  /** Commit ids, and `^id` for those to leave out. They go through stdin, so none is an option. */
  revisions: readonly string[];
  /** Arguments to put before `--stdin`, such as `--ignore-missing`, which only works there. */
  before?: readonly string[];
  /** Arguments to put after `--stdin`. */
  after?: readonly string[];
}

/** Streams the commits of one `git log` in batches. Returning "stop" ends it early. */
export async function readLog(
  repo: Repo,
  { revisions, before = [], after = [] }: LogQuery,
  onCommits: (commits: Commit[]) => Promise<"stop" | undefined> | "stop" | undefined,
): Promise<void> {
  if (revisions.every((revision) => revision.startsWith("^"))) return;
  const args = [...PLAIN_LOG, "-z", FORMAT, ...before, "--stdin", ...after, "--"];
  let unfinished: Buffer[] = [];
  let unfinishedBytes = 0;

  const result = await streamGit(repo.root, args, `${revisions.join("\n")}\n`, async (chunk) => {
    const commits: Commit[] = [];
    let start = 0;
    for (let end = chunk.indexOf(0); end >= 0; end = chunk.indexOf(0, start)) {
      if (unfinished.length === 0) commits.push(parseCommit(chunk, start, end));
      else {
        const record = Buffer.concat([...unfinished, chunk.subarray(start, end)]);
        commits.push(parseCommit(record, 0, record.length));
        [unfinished, unfinishedBytes] = [[], 0];
      }
      start = end + 1;
    }
    if (start < chunk.length && unfinishedBytes < MAX_RECORD_BYTES) {
      unfinished.push(chunk.subarray(start));
      unfinishedBytes += chunk.length - start;
    }
    return onCommits(commits);
  });
  if (!result.ok) throw gitFailed(args, result.stderr);
}

/** Visits the commits of HEAD, and of whatever else the arguments in `after` name. */
export function eachCommit(
  repo: Repo,
  after: string[],
  visit: (commit: Commit) => void,
): Promise<void> {
  return readLog(repo, { revisions: repo.head === null ? [] : [repo.head], after }, (commits) => {
    commits.forEach(visit);
    return undefined;
  });
}

/** The commits with these full or short ids; unknown ones are left out. */
export async function readCommits(repo: Repo, shas: readonly string[]): Promise<Commit[]> {
  const found: Commit[] = [];
  const query = { revisions: shas, before: ["--ignore-missing"], after: ["--no-walk"] };
  await readLog(repo, query, (commits) => void found.push(...commits));
  return found;
}

function parseCommit(bytes: Buffer, start: number, end: number): Commit {
  let text = bytes.toString("utf8", start, end);
  const hasStrayBytes = text.includes("\uFFFD");
  if (hasStrayBytes) text = decodeMixed(bytes.subarray(start, end));
  if (text.length < end - start || hasStrayBytes) text = asWindows1252(text);
  const idsEnd = text.indexOf("\n");
  const nameEnd = text.indexOf("\n", idsEnd + 1);
  const emailEnd = text.indexOf("\n", nameEnd + 1);
  const dateEnd = text.indexOf("\n", emailEnd + 1);
  const space = text.indexOf(" ");
  const parents = text.slice(space + 1, idsEnd);
  return {
    // A part of `text` would keep all of it in memory.
    sha: bytes.toString("latin1", start, start + space),
    parents: parents.length > space ? parents.split(" ") : parents === "" ? [] : [parents],
    author: { name: text.slice(idsEnd + 1, nameEnd), email: text.slice(nameEnd + 1, emailEnd) },
    date: text.slice(emailEnd + 1, dateEnd),
    message: text.slice(dateEnd + 1),
  };
}
