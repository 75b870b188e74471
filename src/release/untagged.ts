import { relative, resolve } from "node:path";
import { readChangelogFile } from "../changelog-file/read.js";
import { isReleaseCommit } from "../core/commit/release-subject.js";
import type { Config } from "../core/config/config.js";
import { shortSha } from "../core/diagnostics/diagnostic.js";
import { openText } from "../files/encoding.js";
import { readIfExists } from "../files/write.js";
import { PLAIN_LOG } from "../git/log.js";
import type { Repo } from "../git/repo.js";
import { listShas } from "../git/revisions.js";
import { gitOrNull } from "../git/run.js";
import { entriesOf } from "../core/model/changelog.js";
import { compareVersions, parseVersion, type Version } from "../core/model/version.js";
import { shellWord } from "../core/text/words.js";
import { cannotRelease } from "./preconditions.js";
import type { ProjectRelease } from "./project-release.js";

/** A release that a file tells of. */
interface EarlierRelease {
  version: Version;
  /** The commit that made it. */
  sha: string;
  file: string;
  /** What to do if a tag is not the answer. */
  otherFix: string;
}

const MANIFESTS = ["package.json", "Cargo.toml", "pyproject.toml"];
const VERSION_CHANGE = /^-\s*"?version"?\s*[:=].*\n\+\s*"?version"?\s*[:=]\s*["']([^"']+)/m;

/**
 * Only a tag ends a release. So after `--no-tag`, or in a package that was never tagged, the same
 * entries would be released again. This throws if a release was committed after some of them.
 */
export async function assertLastReleaseTagged(
  repo: Repo,
  config: Config,
  { project, release }: ProjectRelease,
  changelog: string,
): Promise<void> {
  const { previousTag } = release;
  const folder = resolve(config.dir ?? repo.root, project?.dirs[0] ?? "");
  const last =
    (await newestInChangelog(repo, changelog)) ??
    (previousTag === null ? await newestInManifest(repo, folder) : null);
  if (!last || previousTag?.endsWith(last.version.text)) return;
  // A final release lists the entries of its pre-releases again.
  if (last.version.pre !== null && !parseVersion(release.version)?.pre) return;

  const excluded = previousTag === null ? [] : [`refs/tags/${previousTag}`];
  const earlier = await listShas(repo, { tips: [last.sha], excluded });
  if (!entriesOf(release.sections).some(({ commit }) => earlier.has(commit.sha ?? ""))) return;
  const tag = shellWord(release.tag.replace(release.version, last.version.text));
  throw cannotRelease(
    `${last.file} has ${last.version.text}, which has no tag, so its entries would be released again`,
    `fetch the tag with git fetch --tags, or make it: git tag -m ${tag} ${tag} ${shortSha(last.sha)}\n${last.otherFix}`,
  );
}

async function newestInChangelog(repo: Repo, path: string): Promise<EarlierRelease | null> {
  const bytes = readIfExists(path);
  const [newest] = readChangelogFile(bytes ? openText(bytes).text : "")
    .releases.flatMap(({ version, heading }) =>
      version ? { version, line: heading.start + 1 } : [],
    )
    .sort((a, b) => compareVersions(b.version, a.version));
  if (!newest) return null;
  // The line is one of the work tree, which in a dry run may differ from HEAD.
  const blame = ["blame", "--porcelain", "--root", "-L", `${newest.line},+1`, "--", path];
  const sha = (await gitOrNull(repo.root, blame))?.split(" ", 1)[0];
  if (!sha || /^0+$/.test(sha)) return null;
  const otherFix = "if that version was never released, change its heading to Unreleased";
  return { version: newest.version, sha, file: relative(repo.root, path), otherFix };
}

/** The last release commit that changed the version in a folder's manifest. */
async function newestInManifest(repo: Repo, folder: string): Promise<EarlierRelease | null> {
  const patch = [
    "--format=%x00%H%n%s",
    "--unified=0",
    "--no-ext-diff",
    "--no-textconv",
    "-Gversion",
  ];
  const paths = MANIFESTS.map((name) => resolve(folder, name));
  const log = await gitOrNull(repo.root, [...PLAIN_LOG, ...patch, "HEAD", "--", ...paths]);
  for (const record of log?.split("\0") ?? []) {
    const [sha = "", subject = ""] = record.split("\n", 2);
    const version = parseVersion(VERSION_CHANGE.exec(record)?.[1] ?? "");
    if (!version || !isReleaseCommit(subject, "")) continue;
    const file = `the manifest in ${relative(repo.root, folder) || "."}/`;
    const otherFix = "if it is released under other tags, set its tag-pattern to match them";
    return { version, sha, file, otherFix };
  }
  return null;
}
