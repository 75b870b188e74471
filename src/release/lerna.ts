import type { Version } from "../core/model/version.js";
import { readBlobs } from "../git/blobs.js";
import type { Repo } from "../git/repo.js";
import { git } from "../git/run.js";
import type { ReleaseTag } from "../history/tags.js";
import { lernaOption } from "../packages/lerna.js";
import type { VersionField } from "../packages/manifest.js";
import type { WorkTree } from "../packages/source-file.js";
import { optional, type VersionFacts } from "./facts.js";

/**
 * In Lerna's fixed mode, the files that changed since the last release, from the top of the work
 * tree. Null if every package gets the new version.
 */
export async function readChangedFiles(
  repo: Repo,
  files: WorkTree,
  base: string,
  [own]: readonly VersionFacts[],
): Promise<string[] | null> {
  const members = (own && optional(own.versions)?.fields.filter(({ mayLag }) => mayLag)) ?? [];
  if (!own?.final || members.length === 0) return null;
  const force = lernaOption(files, base, "forcePublish");
  if ((force && force.value !== false) || (await raisesAll(repo, own, members))) return null;

  const ignored = [...(lernaOption(files, base, "ignoreChanges")?.children.values() ?? [])].map(
    // A pattern without a slash is for the name of a file, in any folder.
    ({ value }) => `:(exclude,glob)${String(value).replace(/^(?=[^/]*$)/, "**/")}`,
  );
  const diff = ["diff-tree", "-r", "-z", "--name-only", "--no-renames", own.final.sha, "HEAD"];
  return (await git(repo.root, [...diff, "--", ".", ...ignored])).split("\0").filter(Boolean);
}

/** Lerna raises every package for such a step. */
export function isBreakingStep({ numbers: from }: Version, { numbers: to }: Version): boolean {
  return from[0] !== to[0] || (from[0] === 0 && from[1] !== to[1]);
}

/** `--force-publish` is often in a script. Then even the last small release raised every package. */
async function raisesAll(
  repo: Repo,
  { releases }: VersionFacts,
  members: readonly VersionField[],
): Promise<boolean> {
  if (!members.every(({ text }) => text === members[0]?.text)) return false;
  const finals = releases.filter(({ version }) => version.pre === null);
  const small = finals.findLast(
    ({ version }, at) => at > 0 && !isBreakingStep((finals[at - 1] as ReleaseTag).version, version),
  );
  if (!small) return false;
  const names = members.map(({ file }) => `${small.sha}:${file.name}`);
  return (await readBlobs(repo.root, names)).every(
    (bytes) =>
      !bytes || /"version"\s*:\s*"([^"]*)/.exec(bytes.toString())?.[1] === small.version.text,
  );
}
