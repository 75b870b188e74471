import { join } from "node:path";
import { isReleaseCommit } from "../core/commit/release-subject.js";
import type { Config } from "../core/config/config.js";
import { listFolder, readText } from "../files/plan.js";
import { PLAIN_LOG } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { git } from "../git/run.js";
import { releaseSubject, type SubjectRelease } from "./commit-subject.js";

/** A project that has release commits has one among this many. */
const SEARCHED_COMMITS = 3000;

/** The message of the release commit. `blocks` are entries that the release itself adds. */
export async function commitMessage(
  repo: Repo,
  config: Config,
  releases: readonly SubjectRelease[],
  blocks: readonly string[],
): Promise<string> {
  const log = [...PLAIN_LOG, `-${SEARCHED_COMMITS}`, "--no-merges", "--format=%s", "HEAD", "--"];
  const subject = releaseSubject(releases, {
    earlier: (await git(repo.root, log)).split("\n"),
    projects: config.projects.list.map(({ name }) => name),
    conventional: config.conventions.includes("conventional"),
    commitlint: usesCommitlint(repo.root),
  });
  const tags = [...new Set(releases.map(({ tag }) => tag))];
  const list = tags.length > 1 ? [tags.map((tag) => `- ${tag}`).join("\n")] : [];
  const skip = blocks.length > 0 || isReleaseCommit(subject, "") ? [] : ["changelog: skip"];
  return `${[subject, ...list, ...blocks, ...skip].map((part) => part.trimEnd()).join("\n\n")}\n`;
}

function usesCommitlint(root: string): boolean {
  return (
    listFolder(root).some((name) => /^(?:\.commitlintrc|commitlint\.config\.)/.test(name)) ||
    /"commitlint"\s*:\s*\{/.test(readText(join(root, "package.json")))
  );
}
