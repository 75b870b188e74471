import type { WrittenLinks } from "./settings.js";
import type { Forge, Repository } from "../model/changelog.js";
import { bitbucketServerPage, bitbucketServerPatterns } from "./bitbucket-server.js";

type UrlPatterns = Pick<Repository, "commit" | "compare" | "issue" | "pullRequest" | "user">;

const PATTERNS: Record<Forge, (url: string, origin: string) => UrlPatterns> = {
  github: (url, origin) => ({
    commit: `${url}/commit/{sha}`,
    compare: `${url}/compare/{from}...{to}`,
    issue: `${url}/issues/{number}`,
    pullRequest: `${url}/pull/{number}`,
    user: `${origin}/{handle}`,
  }),
  gitlab: (url, origin) => ({
    ...PATTERNS.github(`${url}/-`, origin),
    pullRequest: `${url}/-/merge_requests/{number}`,
  }),
  gitea: (url, origin) => ({
    ...PATTERNS.github(url, origin),
    pullRequest: `${url}/pulls/{number}`,
  }),
  bitbucket: (url, origin) => ({
    commit: `${url}/commits/{sha}`,
    compare: `${url}/branches/compare/{to}%0D{from}`,
    issue: `${url}/issues/{number}`,
    pullRequest: `${url}/pull-requests/{number}`,
    user: `${origin}/{handle}`,
  }),
  azure: (url) => ({
    commit: `${url}/commit/{sha}`,
    compare: `${url}/branchCompare?baseVersion=GT{from}&targetVersion=GT{to}`,
    issue: `${url.replace(/\/_git\/.*/, "")}/_workitems/edit/{number}`,
    pullRequest: `${url}/pullrequest/{number}`,
    user: null,
  }),
};

const HOSTS: [RegExp, Forge][] = [
  [/github/, "github"],
  [/gitlab/, "gitlab"],
  [/^bitbucket\.org$/, "bitbucket"],
  [/gitea|forgejo|^codeberg\.org$/, "gitea"],
  [/^dev\.azure\.com$|\.visualstudio\.com$/, "azure"],
];

/** The repository's URL patterns: from the `links` settings, or else derived from the remote's URL. */
export function describeRepository(
  links: WrittenLinks,
  remoteUrl: string | undefined,
): Repository | null {
  const address = links.repository ?? remoteUrl ?? "";
  const page = webAddress(address);
  const named = links.forge === "forgejo" ? "gitea" : links.forge;
  const byName = named ?? HOSTS.find(([host]) => host.test(page?.hostname ?? ""))?.[1] ?? null;
  const server = page && bitbucketServerPage(page, address, byName);
  const web = server ?? page;
  const url = web && web.origin + web.pathname;
  const forge = server ? "bitbucket" : byName;
  const patterns = server ? bitbucketServerPatterns : forge && PATTERNS[forge];
  const known = web && url && patterns ? patterns(url, web.origin) : undefined;
  const withoutCredentials = (pattern: string | undefined) =>
    pattern?.replace(/^(https?:\/\/)[^/]*@/, "$1");
  const repository = {
    forge,
    url,
    path: web?.pathname.slice(1) ?? null,
    commit: withoutCredentials(links.commit) ?? known?.commit ?? null,
    compare: withoutCredentials(links.compare) ?? known?.compare ?? null,
    issue: withoutCredentials(links.issue) ?? known?.issue ?? null,
    pullRequest: withoutCredentials(links["pull-request"]) ?? known?.pullRequest ?? null,
    user: withoutCredentials(links.user) ?? known?.user ?? null,
  };
  return Object.values(repository).some((value) => value !== null) ? repository : null;
}

/** The web page of a remote. Only its origin and path may be used: the rest can hold credentials. */
function webAddress(remote: string): URL | null {
  const scp = /^(?:[^/]+@)?([^/:@]{2,}):(?!\/\/)\/?(.+)$/.exec(remote);
  const address = scp ? `ssh://${scp[1] ?? ""}/${scp[2] ?? ""}` : remote.replace(/^git\+/, "");
  if (!/^(?:https?|ssh|git):\/\//.test(address) || !URL.canParse(address)) return null;
  const { protocol, host, hostname, pathname } = new URL(address);
  const path = pathname.replace(/\/+$/, "").replace(/\.git$/, "");
  // A password with a slash in it ends up in what is parsed as the path.
  if (path.includes("@") || path === "") return null;

  const azure = /ssh\.(?:dev\.azure|visualstudio)\.com$/.test(hostname)
    ? /^\/v3(\/[^/]+\/[^/]+)(\/.+)$/.exec(path)
    : null;
  const page = azure
    ? `https://dev.azure.com${azure[1] ?? ""}/_git${azure[2] ?? ""}`
    : protocol.startsWith("http")
      ? `${protocol}//${host}${path}`
      : `https://${hostname.replace(/^(?:alt)?ssh\.(?=(?:github|gitlab|bitbucket)\.)/, "")}${path}`;
  return URL.canParse(page) ? new URL(page) : null;
}

/** Fills a URL pattern's placeholders. */
export function fillUrl(
  pattern: string | null | undefined,
  values: Record<string, string | number>,
): string | null {
  const encode = (value: string | number) =>
    encodeURIComponent(value).replace(/%2F|%40/g, decodeURIComponent);
  return pattern?.replace(/\{(\w+)\}/g, (all, name: string) => encode(values[name] ?? all)) ?? null;
}
