import type { Entry, Repository } from "../../model/changelog.js";
import { textAt, valueAt } from "../../config/json-path.js";
import type { Cache } from "./cache.js";
import { Api } from "./http.js";

/** A merged pull request, and who opened it. */
interface Request {
  number: number;
  handle: string | null;
  /** Null where the forge does not say so with the request. */
  outsider: boolean | null;
}

/** What differs between GitHub and GitLab. */
interface Dialect {
  api: Api;
  requestsOf: (sha: string) => string;
  toRequest: (json: unknown) => Request;
  /** The field that holds a user's handle. */
  handleKey: string;
  membersOfGroup: (group: string) => string;
  membersOfProject: string | null;
  /** Where the forge names the user who wrote a commit. */
  commit: ((sha: string) => string) | null;
}

const encodePath = (path: string) => path.split("/").map(encodeURIComponent).join("/");

function github(origin: string, path: string): Dialect {
  const { GITHUB_API_URL, GITHUB_TOKEN } = process.env;
  const trusted =
    GITHUB_API_URL || (origin === "https://github.com" ? "https://api.github.com" : undefined);
  const repo = `/repos/${encodePath(path)}`;
  return {
    api: new Api(
      trusted ?? `${origin}/api/v3`,
      trusted && GITHUB_TOKEN ? { authorization: `Bearer ${GITHUB_TOKEN}` } : {},
    ),
    requestsOf: (sha) => `${repo}/commits/${sha}/pulls`,
    toRequest: (json) => ({
      number: Number(valueAt(json, "number")),
      handle: textAt(json, "user", "login"),
      outsider: !["OWNER", "MEMBER", "COLLABORATOR"].includes(
        textAt(json, "author_association") ?? "",
      ),
    }),
    handleKey: "login",
    membersOfGroup: (team) => `/orgs/${encodePath(team).replace("/", "/teams/")}/members`,
    membersOfProject: null,
    commit: (sha) => `${repo}/commits/${sha}`,
  };
}

function gitlab(origin: string, path: string): Dialect {
  const { GITLAB_URL, CI_API_V4_URL, GITLAB_TOKEN } = process.env;
  const named = GITLAB_URL ? `${GITLAB_URL.replace(/\/+$/, "")}/api/v4` : CI_API_V4_URL;
  const trusted = named || (origin === "https://gitlab.com" ? `${origin}/api/v4` : undefined);
  const api = new Api(
    trusted ?? `${origin}/api/v4`,
    trusted && GITLAB_TOKEN ? { "private-token": GITLAB_TOKEN } : {},
  );
  // A GitLab that is served below a path has that path in its projects' addresses too.
  const prefix = new URL(api.base).pathname.slice(1).replace(/api\/v4$/, "");
  const project = `/projects/${encodeURIComponent(path.startsWith(prefix) ? path.slice(prefix.length) : path)}`;
  return {
    api,
    requestsOf: (sha) => `${project}/repository/commits/${sha}/merge_requests`,
    toRequest: (json) => ({
      number: Number(valueAt(json, "iid")),
      handle: textAt(json, "author", "username"),
      outsider: null,
    }),
    handleKey: "username",
    membersOfGroup: (group) => `/groups/${encodeURIComponent(group)}/members`,
    membersOfProject: `${project}/members/all`,
    commit: null,
  };
}

/** Returns what adds its pull request, its author's handle and their credit to an entry. */
export function forgeLookUp(
  { forge, url, path }: Repository,
  groups: readonly string[],
  cache: Cache,
): (entry: Entry) => Promise<void> {
  const dialect = (forge === "github" ? github : gitlab)(new URL(url ?? "").origin, path ?? "");
  const { api, handleKey, membersOfProject, commit } = dialect;

  async function oldestRequest(sha: string): Promise<Request | null> {
    const mergedAt = (json: unknown) =>
      Date.parse(textAt(json, "merged_at") ?? textAt(json, "created_at") ?? "");
    const isMerged = (json: unknown) =>
      textAt(json, "merged_at") !== null || textAt(json, "state") === "merged";
    const [oldest] = (await api.list(dialect.requestsOf(sha)))
      .filter(isMerged)
      .sort((a, b) => mergedAt(a) - mergedAt(b));
    const request = oldest === undefined ? null : dialect.toRequest(oldest);
    return Number.isInteger(request?.number) ? request : null;
  }

  async function isMember(list: string, handle: string): Promise<boolean> {
    const members = await cache.remember(api, list, async () =>
      (await api.list(list)).map((json) => textAt(json, handleKey)?.toLowerCase()),
    );
    return members.includes(handle.toLowerCase());
  }

  return async (entry) => {
    const { sha } = entry.commit;
    const [author] = entry.authors;
    if (sha === null || !author) return;
    const request = await cache.remember(
      api,
      dialect.requestsOf(sha),
      () => oldestRequest(sha),
      (found) => found !== null,
    );
    if (request) entry.pullRequest = { number: request.number, url: null };
    if (author.handle === null && commit) {
      author.handle = await cache.remember(api, `handle of ${author.email}`, async () =>
        textAt(await api.get(commit(sha)), "author", "login"),
      );
    }
    const handle = (author.handle ??= request?.handle ?? null);
    if (handle === null) return;

    if (membersOfProject !== null) author.credit = !(await isMember(membersOfProject, handle));
    else author.credit = request?.handle === handle && request.outsider === true;
    for (const group of groups)
      author.credit ||= await isMember(dialect.membersOfGroup(group), handle);
  };
}
