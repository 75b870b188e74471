import type { Entry, Repository } from "../../core/model/changelog.js";
import { textAt, valueAt } from "../../core/config/json-path.js";
import type { Cache } from "./cache.js";
import { LookUpError } from "./error.js";
import { Api } from "./http.js";

/** A merged pull request, and who opened it. */
interface MergedPullRequest {
  number: number;
  handle: string | null;
  /** Null if the forge does not include this in its data about a pull request. */
  isOutsideContributor: boolean | null;
}

/** What differs between GitHub and GitLab. */
interface ForgeClient {
  api: Api;
  pullRequestsPath: (sha: string) => string;
  toPullRequest: (json: unknown) => MergedPullRequest;
  /** The field that holds a user's handle. */
  handleKey: string;
  groupMembersPath: (group: string) => string;
  projectMembersPath: string | null;
  /** The path of a commit's data, if that includes the author's handle. */
  commitPath: ((sha: string) => string) | null;
}

const encodePath = (path: string) => path.split("/").map(encodeURIComponent).join("/");

function github(origin: string, path: string): ForgeClient {
  const { GITHUB_API_URL, GITHUB_TOKEN } = process.env;
  const trusted =
    GITHUB_API_URL || (origin === "https://github.com" ? "https://api.github.com" : undefined);
  const repo = `/repos/${encodePath(path)}`;
  return {
    api: new Api(
      trusted ?? `${origin}/api/v3`,
      trusted && GITHUB_TOKEN ? { authorization: `Bearer ${GITHUB_TOKEN}` } : {},
    ),
    pullRequestsPath: (sha) => `${repo}/commits/${sha}/pulls`,
    toPullRequest: (json) => ({
      number: Number(valueAt(json, "number")),
      handle: textAt(json, "user", "login"),
      isOutsideContributor: !["OWNER", "MEMBER", "COLLABORATOR"].includes(
        textAt(json, "author_association") ?? "",
      ),
    }),
    handleKey: "login",
    groupMembersPath: (team) => `/orgs/${encodePath(team).replace("/", "/teams/")}/members`,
    projectMembersPath: null,
    commitPath: (sha) => `${repo}/commits/${sha}`,
  };
}

function gitlab(origin: string, path: string): ForgeClient {
  const { GITLAB_URL, CI_API_V4_URL, GITLAB_TOKEN } = process.env;
  const named = GITLAB_URL ? `${GITLAB_URL.replace(/\/+$/, "")}/api/v4` : CI_API_V4_URL;
  const trusted = named || (origin === "https://gitlab.com" ? `${origin}/api/v4` : undefined);
  const api = new Api(
    trusted ?? `${origin}/api/v4`,
    trusted && GITLAB_TOKEN ? { "private-token": GITLAB_TOKEN } : {},
  );
  // If GitLab is served at example.com/gitlab, project URLs start with `gitlab/` but project ids do not.
  const prefix = new URL(api.base).pathname.slice(1).replace(/api\/v4$/, "");
  const project = `/projects/${encodeURIComponent(path.startsWith(prefix) ? path.slice(prefix.length) : path)}`;
  return {
    api,
    pullRequestsPath: (sha) => `${project}/repository/commits/${sha}/merge_requests`,
    toPullRequest: (json) => ({
      number: Number(valueAt(json, "iid")),
      handle: textAt(json, "author", "username"),
      isOutsideContributor: null,
    }),
    handleKey: "username",
    groupMembersPath: (group) => `/groups/${encodeURIComponent(group)}/members`,
    projectMembersPath: `${project}/members/all`,
    commitPath: null,
  };
}

/** A list of members needs a token, even where the pull requests are public. */
function skipCreditIfRefused(error: unknown): never {
  if (!(error instanceof LookUpError) || ![401, 403, 404].includes(error.failure.status ?? 0))
    throw error;
  throw new LookUpError(`${error.message} for a list of members`, { skipped: "the credit" });
}

/** Returns a function that sets an entry's pull request, and its author's handle and credit. */
export function forgeLookUp(
  { forge, url, path }: Repository,
  groups: readonly string[],
  cache: Cache,
): (entry: Entry) => Promise<void> {
  const client = (forge === "github" ? github : gitlab)(new URL(url ?? "").origin, path ?? "");
  const { api, handleKey, projectMembersPath, commitPath } = client;

  async function oldestPullRequest(sha: string): Promise<MergedPullRequest | null> {
    const mergedAt = (json: unknown) =>
      Date.parse(textAt(json, "merged_at") ?? textAt(json, "created_at") ?? "");
    const isMerged = (json: unknown) =>
      textAt(json, "merged_at") !== null || textAt(json, "state") === "merged";
    const [oldest] = (await api.list(client.pullRequestsPath(sha)))
      .filter(isMerged)
      .sort((a, b) => mergedAt(a) - mergedAt(b));
    const pullRequest = oldest === undefined ? null : client.toPullRequest(oldest);
    return Number.isInteger(pullRequest?.number) ? pullRequest : null;
  }

  async function isMember(list: string, handle: string): Promise<boolean> {
    const members = await cache.getOrFetch(api, list, async () =>
      (await api.list(list).catch(skipCreditIfRefused)).map((json) =>
        textAt(json, handleKey)?.toLowerCase(),
      ),
    );
    return members.includes(handle.toLowerCase());
  }

  return async (entry) => {
    const { sha } = entry.commit;
    const [author] = entry.authors;
    if (sha === null || !author) return;
    const pullRequest = await cache.getOrFetch(
      api,
      client.pullRequestsPath(sha),
      () => oldestPullRequest(sha),
      (found) => found !== null,
    );
    if (pullRequest) entry.pullRequest = { number: pullRequest.number, url: null };
    if (author.handle === null && commitPath) {
      author.handle = await cache.getOrFetch(api, `handle of ${author.email}`, async () =>
        textAt(await api.get(commitPath(sha)), "author", "login"),
      );
    }
    const handle = (author.handle ??= pullRequest?.handle ?? null);
    if (handle === null) return;

    if (projectMembersPath !== null) author.credit = !(await isMember(projectMembersPath, handle));
    else
      author.credit = pullRequest?.handle === handle && pullRequest.isOutsideContributor === true;
    for (const group of groups)
      author.credit ||= await isMember(client.groupMembersPath(group), handle);
  };
}
