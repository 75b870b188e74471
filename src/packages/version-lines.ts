import { basename, join, posix } from "node:path";
import { isChangelogName } from "../changelog-file/find.js";
import type { Config, ProjectConfig } from "../core/config/config.js";
import { projectsOfPaths } from "../core/config/projects.js";
import type { Version } from "../core/model/version.js";
import { readChangedLines, type ChangedLines } from "../git/changed-lines.js";
import type { ReleaseTag } from "../history/tags.js";
import { lineForm, withDates } from "./line-form.js";
import { baseFolder } from "./locate.js";
import type { WorkTree } from "./source-file.js";

/** A line that earlier releases set, as an entry of `version-files`. */
export interface VersionLine {
  path: string;
  line: string;
  count: number;
}

/** A project, or the whole repository, with its releases up to the last one. */
export interface ReleasedProject {
  project: ProjectConfig | null;
  releases: readonly ReleaseTag[];
}

export function releasesUpTo(tags: readonly ReleaseTag[], last?: ReleaseTag): ReleaseTag[] {
  return tags.slice(0, tags.findIndex(({ name }) => name === last?.name) + 1);
}

/** Lockfiles have many versions of other packages. Only Bundler's names the package on the same line. */
const LOCKFILE = /(?<!gemfile)[.-](?:lockb?|shrinkwrap)(?:\.\w+)?$|^go\.sum$/i;

/** Such a line tells of one release, even if its version was corrected once. */
const HISTORY =
  /version(?:added|changed|removed)|deprecated|\bsince\b|\b(?:new|added|removed) in\b/i;

/**
 * For each project, the lines in which its last release replaced the version before it. A release can
 * forget a file, so two others that did so count too. A line that a release added beside the old one,
 * such as "Added in 1.2.0", is history.
 */
export async function learnVersionLines(
  config: Config,
  files: WorkTree,
  projects: readonly ReleasedProject[],
): Promise<VersionLine[][]> {
  const all = projects.map(({ project, releases }): Evidence => {
    const finals = releases.filter(({ version }) => version.pre === null);
    const newestFirst = (finals.length > 1 ? finals : releases).slice(-4).reverse();
    return { project, newestFirst, lines: new Map() };
  });
  const isSure = ({ newestFirst }: Evidence, weight: number) =>
    weight > 1 || newestFirst.length < 4;
  await addEvidence(config, files, all, [0, 1]);
  const unsure = all.filter((one) =>
    [...one.lines.values()].some(({ weight }) => !isSure(one, weight)),
  );
  await addEvidence(config, files, unsure, [2]);
  return all.map((one) => [...one.lines.values()].filter(({ weight }) => isSure(one, weight)));
}

interface Evidence {
  project: ProjectConfig | null;
  newestFirst: ReleaseTag[];
  lines: Map<string, VersionLine & { weight: number }>;
}

/** Compares the releases at these positions with the one before each. */
async function addEvidence(
  config: Config,
  files: WorkTree,
  projects: readonly Evidence[],
  positions: readonly number[],
): Promise<void> {
  const base = baseFolder(config, files);
  const steps = projects.flatMap((own) =>
    positions.flatMap((at) => {
      const [to, from] = own.newestFirst.slice(at).map(({ sha }) => sha);
      if (!to || !from) return [];
      const dirs = own.project?.dirs ?? [""];
      return dirs.map((dir) => ({ own, at, dir, folder: files.name(join(base, dir)), from, to }));
    }),
  );
  const changes = await readChangedLines(files.root, steps);
  steps.forEach(({ own: { project, newestFirst, lines }, at, dir }, index) => {
    const versions = newestFirst.slice(at, at + 3).map(({ version }) => version);
    for (const change of changes[index] ?? []) {
      const path = posix.join(dir, change.path);
      const name = basename(path);
      if (LOCKFILE.test(name) || isChangelogName(name)) continue;
      if (project && !projectsOfPaths(config.projects, [path]).includes(project.name)) continue;
      for (const [line, { count, wasCurrent }] of replacedLines(change, versions)) {
        const isDoubtful =
          isSeries(line) && !/\.(?:md|rst|adoc)$/.test(name) && !/^\W*version\W/i.test(line);
        if (isDoubtful || HISTORY.test(line)) continue;
        const key = `${path}\n${withDates(line)}`;
        const known = lines.get(key) ?? { path, line, count, weight: 0 };
        lines.set(key, { ...known, weight: known.weight + (at === 0 && wasCurrent ? 2 : 1) });
      }
    }
  });
}

/** A tool's version often goes from 1.18 to 1.19 by chance, so such a line needs more evidence. */
function isSeries(line: string): boolean {
  return line.includes("{major}.{minor}") && !line.includes("{patch}");
}

/** The old line may have either of two earlier versions, because a release can forget a file. */
function replacedLines({ removed, added }: ChangedLines, [version, ...earlier]: Version[]) {
  const counts = new Map<string, { count: number; wasCurrent: boolean }>();
  const formsOf = (lines: string[], one: Version) =>
    lines.flatMap((line) =>
      one.numbers.some((number) => line.includes(String(number)))
        ? (lineForm(line, one) ?? [])
        : [],
    );
  const forms = version ? formsOf(added, version) : [];
  // A line that was only moved or indented is in both lists.
  const kept = new Set(forms.length > 0 ? added.map((line) => line.trim()) : []);
  const gone = forms.length > 0 ? removed.filter((line) => !kept.has(line.trim())) : [];
  const [current = [], forgotten = []] = earlier.map((one) => formsOf(gone, one));
  const old = [...current, ...forgotten];
  for (const form of forms) {
    const same = old.indexOf(form);
    const at = same >= 0 ? same : old.map(withDates).indexOf(withDates(form));
    if (at < 0) continue;
    old.splice(at, 1);
    const line = same >= 0 ? form : withDates(form);
    const wasCurrent = current.map(withDates).includes(withDates(form));
    counts.set(line, { count: (counts.get(line)?.count ?? 0) + 1, wasCurrent });
  }
  return counts;
}
