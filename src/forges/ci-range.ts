import { MkchlogError } from "../core/diagnostics/error.js";
import { UNSHALLOW, type Repo } from "../git/repo.js";
import { findCommit, listShas } from "../git/revisions.js";
import { textAt } from "../core/config/json-path.js";
import { currentCi, readGithubEvent } from "./ci-event.js";

/** What a CI system says about the commits that it runs for. */
interface CiEvent {
  what: string;
  isPullRequest: boolean;
  head: string | null;
  /** The commits to exclude. Each list is tried in turn, until one leaves a range. */
  bases: (string | null)[][];
  /** For a push to another branch: the main branch. */
  main?: string | null;
}

export interface CiRange {
  /** Such as "the pull request". */
  what: string;
  head: string;
  excluded: string[];
  /** The commits after this one are the branch's own, also if the main branch was merged into it. */
  base: string;
}

/**
 * The commits of the pull request or push that CI runs for. Null means the usual default, since the
 * last release; a pull request whose commits cannot be found is an error, never an empty range.
 */
export async function findCiRange(repo: Repo): Promise<CiRange | null> {
  const ci = currentCi();
  const event = ci && { github: githubEvent, gitlab: gitlabEvent }[ci]();
  if (!event) return null;
  const resolve = async (name: string | null) =>
    name === null || /^0*$/.test(name) ? null : findCommit(repo, name);
  const head = await resolve(event.head);
  if (head === null && !event.isPullRequest && /^0*$/.test(event.head ?? "")) return null;

  for (const names of head === null ? [] : event.bases) {
    const excluded = (await Promise.all(names.map(resolve))).filter((sha) => sha !== null);
    if (head === null || excluded.length < names.length) continue;
    if ((await listShas(repo, { tips: [head], excluded })).size > 0)
      return {
        what: event.what,
        head,
        excluded,
        base: (await resolve(event.main ?? null)) ?? excluded[0] ?? "",
      };
  }
  if (head !== null && !event.isPullRequest) return null;
  throw new MkchlogError(
    repo.shallow.size > 0 ? "shallow-clone" : "unknown-revision",
    `the commits of ${event.what} cannot be found in this clone, so nothing was checked`,
    `${repo.shallow.size > 0 ? UNSHALLOW : "fetch its branch and the target branch"}\nor name them: mkchlog check BASE..HEAD`,
  );
}

function githubEvent(): CiEvent | null {
  const { GITHUB_BASE_REF, GITHUB_REF_NAME } = process.env;
  const payload = readGithubEvent();
  const text = (...path: string[]) => textAt(payload, ...path);
  if (GITHUB_BASE_REF || text("pull_request", "head", "sha")) {
    const bases = [[onOrigin(GITHUB_BASE_REF)], [text("pull_request", "base", "sha")]];
    // GITHUB_SHA is a merge that GitHub made, or under pull_request_target the target itself.
    return {
      what: "the pull request",
      isPullRequest: true,
      head: text("pull_request", "head", "sha"),
      bases,
    };
  }
  if (text("merge_group", "head_sha")) {
    return {
      what: "the merge group",
      isPullRequest: true,
      head: text("merge_group", "head_sha"),
      bases: [[text("merge_group", "base_sha")]],
    };
  }
  return text("after") === null
    ? null
    : push(text("before"), text("after"), GITHUB_REF_NAME, text("repository", "default_branch"));
}

function gitlabEvent(): CiEvent {
  const variable = (name: string) => process.env[`CI_${name}`] || null;
  const merged = variable("MERGE_REQUEST_TARGET_BRANCH_SHA");
  const start = variable("MERGE_REQUEST_DIFF_BASE_SHA");
  const head = variable("MERGE_REQUEST_SOURCE_BRANCH_SHA") ?? variable("COMMIT_SHA") ?? "HEAD";
  if ((merged ?? start ?? variable("MERGE_REQUEST_IID")) !== null) {
    return {
      what: "the merge request",
      isPullRequest: true,
      head,
      // A detached pipeline names only the commit where the branch began, which hides newer entries.
      bases: [[merged], [onOrigin(variable("MERGE_REQUEST_TARGET_BRANCH_NAME")), start], [start]],
    };
  }
  return push(
    variable("COMMIT_BEFORE_SHA"),
    head,
    variable("COMMIT_REF_NAME"),
    variable("DEFAULT_BRANCH"),
  );
}

/** The main branch is excluded too: a new or rewritten branch has no usable `before`, and a merge brings in main's commits. */
function push(
  before: string | null,
  head: string | null,
  branch: string | null | undefined,
  mainBranch: string | null,
): CiEvent {
  const main = branch === mainBranch ? null : onOrigin(mainBranch);
  return {
    what: "the push",
    isPullRequest: false,
    head,
    bases: [[before, main], [before], [main]],
    main,
  };
}

function onOrigin(branch: string | null | undefined): string | null {
  return branch ? `refs/remotes/origin/${branch}` : null;
}
