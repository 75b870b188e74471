import { relative } from "node:path";
import { readChangelogFile } from "../changelog/read.js";
import { shortSha } from "../diagnostics/diagnostic.js";
import { openText } from "../files/encoding.js";
import type { Repo } from "../git/repo.js";
import { listShas } from "../git/revisions.js";
import { gitOrNull } from "../git/run.js";
import { entriesOf } from "../model/changelog.js";
import { compareVersions, parseVersion } from "../model/version.js";
import { shellWord } from "../text/words.js";
import { cannotRelease } from "./preconditions.js";
import type { ProjectRelease } from "./project-release.js";

/**
 * Only a tag ends a release. So after `--no-tag`, the same entries would be released again. This
 * throws if the changelog's newest release was committed after some of them.
 */
export async function assertLastReleaseTagged(
  repo: Repo,
  { release }: ProjectRelease,
  path: string,
  bytes: Buffer | null,
): Promise<void> {
  const [newest] = readChangelogFile(bytes ? openText(bytes).text : "")
    .releases.flatMap(({ version, heading }) =>
      version ? { version, line: heading.start + 1 } : [],
    )
    .sort((a, b) => compareVersions(b.version, a.version));
  if (!newest) return;
  // A final release lists the entries of its pre-releases again.
  if (newest.version.pre !== null && !parseVersion(release.version)?.pre) return;
  const tag = release.tag.replace(release.version, newest.version.text);
  if (tag === release.previousTag || release.previousTag?.endsWith(newest.version.text)) return;

  const range = `${newest.line},${newest.line}`;
  const blame = ["blame", "--porcelain", "--root", "-L", range, "HEAD", "--", path];
  const sha = (await gitOrNull(repo.root, blame))?.split(" ", 1)[0];
  if (!sha) return;
  const excluded = release.previousTag === null ? [] : [`refs/tags/${release.previousTag}`];
  const earlier = await listShas(repo, { tips: [sha], excluded });
  if (!entriesOf(release.sections).some(({ commit }) => earlier.has(commit.sha ?? ""))) return;
  throw cannotRelease(
    `${relative(repo.root, path)} has ${newest.version.text}, which has no tag, so its entries would be released again`,
    `fetch the tag with git fetch --tags, or make it: git tag -m ${shellWord(tag)} ${shellWord(tag)} ${shortSha(sha)}\nif that version was never released, change its heading to Unreleased`,
  );
}
