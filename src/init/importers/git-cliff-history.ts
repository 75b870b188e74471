import { existsSync } from "node:fs";
import { join } from "node:path";
import type { WrittenConfig } from "../../core/config/settings.js";
import type { Repo } from "../../git/repo.js";
import { git } from "../../git/run.js";
import { listTags } from "../../git/tags.js";
import { compareVersions } from "../../core/model/version.js";
import { splitTagName } from "../../history/tag-names.js";
import { compilePattern } from "../../core/text/pattern.js";

/** git-cliff orders releases by their commits. Versions mostly give the same order. */
export async function inspectRepository(
  repo: Repo,
  pattern: string,
  topoOrder: boolean,
): Promise<{ settings: WrittenConfig; unconverted: string[] }> {
  const unconverted = [".cliffignore", ".git-blame-ignore-revs"]
    .filter((name) => existsSync(join(repo.root, name)))
    .map((name) => `${name}: git-cliff leaves out its commits; add them to skip-commits-list`);
  const isRelease = compilePattern(pattern);
  const tags = (await listTags(repo.root))
    .filter(({ name }) => isRelease.test(name))
    .map(({ name, date, commitTime }) => ({
      name,
      time: commitTime ?? Date.parse(date) / 1000,
      parts: splitTagName(name),
    }));
  const names = tags.map(({ name }) => name);
  const elsewhere = new Set(names.length > 0 ? await tagsOnOtherBranches(repo) : []);
  unconverted.push(...(await differingCommits(repo, names, elsewhere)));
  const prefixes = new Set(tags.map(({ parts }) => parts?.prefix));
  if (prefixes.size > 1 || prefixes.has(undefined))
    return { settings: { "tag-order": "date" }, unconverted };

  tags.sort((a, b) => (a.parts && b.parts ? compareVersions(a.parts.version, b.parts.version) : 0));
  const firstLate = (list: typeof tags) =>
    list.find(({ time }, index) => time > (list[index + 1]?.time ?? time));
  if (!topoOrder && firstLate(tags.filter(({ name }) => !elsewhere.has(name))))
    return { settings: { "tag-order": "date" }, unconverted };
  const late = firstLate(tags);
  if (late) {
    unconverted.push(
      `the order of releases: ${late.name} was tagged after a higher version, and is listed below it; "tag-order: date" changes that`,
    );
  }
  return { settings: {}, unconverted };
}

async function tagsOnOtherBranches({ root, head }: Repo): Promise<string[]> {
  if (head === null) return [];
  return (await git(root, ["tag", "--no-column", "--no-merged", head])).split("\n");
}

/** The kinds of commits in this history that git-cliff treats differently. */
async function differingCommits(
  repo: Repo,
  releases: readonly string[],
  elsewhere: ReadonlySet<string>,
): Promise<string[]> {
  const has = async (...filter: string[]) =>
    (await git(repo.root, ["rev-list", "-n1", ...filter, "--ignore-missing", "HEAD", "--"])) !== "";
  const found: string[] = [];
  if (releases.length > 0 && (await has("--merges")))
    found.push(
      "merged branches: a commit is listed in the lowest version that contains it, and git-cliff may choose another",
    );
  const example = releases.find((name) => elsewhere.has(name));
  if (example !== undefined)
    found.push(
      `tags on other branches, such as ${example}: they can be releases here, and git-cliff passes over them; narrow tag-pattern to leave them out`,
    );
  if (await has("-E", "--grep=^(fixup|squash|amend)! "))
    found.push("fixup!, squash! and amend! commits: they are never listed");
  return found;
}
