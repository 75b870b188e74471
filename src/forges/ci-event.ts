import { readFileSync } from "node:fs";

/** The CI system that this process runs in, if it is one that we know. */
export function currentCi(): "github" | "gitlab" | null {
  if (process.env.GITHUB_ACTIONS === "true") return "github";
  return process.env.GITLAB_CI ? "gitlab" : null;
}

/** The event that started a GitHub Actions run, or undefined if its file cannot be read. */
export function readGithubEvent(): unknown {
  try {
    return JSON.parse(readFileSync(process.env.GITHUB_EVENT_PATH ?? "", "utf8"));
  } catch {
    return undefined;
  }
}
