import type { Forge } from "../model/changelog.js";

const WEB_PATH = /^(.*\/(?:projects|users)\/[^/]+\/repos\/[^/]+)(?:\/browse)?$/;
/** An optional context path, then the project's key or `~user`, then the repository. */
const CLONE_PATH = /^(?:(.*)\/scm)?\/([^/]+)\/([^/]+)$/;
/** Its default SSH port and clone path. Other servers have `/scm/` too, but deeper in the path. */
const USUAL_REMOTE = /^ssh:\/\/[^/]+:7999\/|^https?:\/\/[^/]+(?:\/bitbucket|\/stash)?\/scm\//;

/**
 * The web page of a repository on Bitbucket Server (Data Center), which differs from its clone URL.
 * Null on any other forge. `forge` is what the settings or the host's name say.
 */
export function bitbucketServerPage(web: URL, remote: string, forge: Forge | null): URL | null {
  if (web.hostname === "bitbucket.org" || (forge ?? "bitbucket") !== "bitbucket") return null;
  const page = WEB_PATH.exec(web.pathname)?.[1];
  if (page !== undefined) return new URL(web.origin + page);
  const isServer =
    forge !== null || /\b(?:bitbucket|stash)\b/.test(web.hostname) || USUAL_REMOTE.test(remote);
  const [, context, key = "", name] = CLONE_PATH.exec(web.pathname) ?? [];
  // Over HTTP, a clone URL always has `/scm/`.
  if (!isServer || name === undefined || (context === undefined && /^https?:/.test(remote)))
    return null;
  const owner = key.startsWith("~") ? `users/${key.slice(1)}` : `projects/${key.toUpperCase()}`;
  return new URL(`${web.origin}${context ?? ""}/${owner}/repos/${name}`);
}

export function bitbucketServerPatterns(url: string) {
  return {
    commit: `${url}/commits/{sha}`,
    compare: `${url}/compare/commits?sourceBranch={to}&targetBranch={from}`,
    // It has no issue tracker.
    issue: null,
    pullRequest: `${url}/pull-requests/{number}`,
    user: url.replace(/(?:\/[^/]+){4}$/, "/users/{handle}"),
  };
}
