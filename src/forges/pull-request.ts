import { textAt, valueAt } from "../core/config/json-path.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { currentCi, readGithubEvent } from "./ci-event.js";

/** The pull request or merge request that CI runs for. */
export interface CiPullRequest {
  forge: "github" | "gitlab";
  number: number;
  title: string;
  description: string;
  /** Who the squash will be from, if CI tells. */
  author?: { name: string; email: string };
}

const GITLAB_DESCRIPTION_LIMIT = 2700;

/** Reads the title and description from the CI event. Throws unless it has both in full. */
export function readPullRequest(): CiPullRequest {
  const ci = currentCi();
  if (ci !== null) return ci === "github" ? fromGithub() : fromGitlab();
  throw notAvailable(
    "this is neither GitHub Actions nor GitLab CI",
    "to check a text here, run: mkchlog check --message FILE",
  );
}

function fromGithub(): CiPullRequest {
  const event = readGithubEvent();
  if (event === undefined) {
    throw new MkchlogError(
      "file-access",
      "cannot read the event from the file that GITHUB_EVENT_PATH names",
      "in a container, pass on that variable and mount the file",
    );
  }
  const title = textAt(event, "pull_request", "title");
  const number = valueAt(event, "pull_request", "number");
  if (title === null || typeof number !== "number") {
    throw notAvailable(
      "the event of this run has none",
      "give the step this condition: if: github.event.pull_request",
    );
  }
  const description = textAt(event, "pull_request", "body") ?? "";
  const name = textAt(event, "pull_request", "user", "login") ?? "";
  const id = Number(valueAt(event, "pull_request", "user", "id"));
  const author = { name, email: `${id}+${name}@users.noreply.github.com` };
  return { forge: "github", number, title, description, ...(name && { author }) };
}

function fromGitlab(): CiPullRequest {
  const variable = (name: string) => process.env[`CI_MERGE_REQUEST_${name}`];
  const title = variable("TITLE");
  if (!title) {
    throw notAvailable(
      "this is not a merge request pipeline",
      'give the job this rule: if: $CI_PIPELINE_SOURCE == "merge_request_event"',
    );
  }
  const description = variable("DESCRIPTION") ?? "";
  // GitLab 16.7 cuts the description, but does not say so yet.
  const flag = variable("DESCRIPTION_IS_TRUNCATED");
  if (flag ? flag === "true" : description.length >= GITLAB_DESCRIPTION_LIMIT) {
    throw new MkchlogError(
      "invalid-option",
      `GitLab passed on only the first ${GITLAB_DESCRIPTION_LIMIT} characters of the description, so nothing was checked`,
      "shorten the description, for example by moving details to a comment, and run a new pipeline",
    );
  }
  // No variable names the author of a merge request, so that of its newest commit stands in.
  const [, name, email = ""] = /^(.*) <(.*)>$/.exec(process.env.CI_COMMIT_AUTHOR ?? "") ?? [];
  const number = Number(variable("IID"));
  return { forge: "gitlab", number, title, description, ...(name && { author: { name, email } }) };
}

function notAvailable(reason: string, hint: string): MkchlogError {
  const message = `--pull-request needs a pull request, but ${reason}`;
  return new MkchlogError("invalid-option", message, hint);
}
