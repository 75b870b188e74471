import { basename, join, posix } from "node:path";
import { isChangelogName } from "../changelog-file/find.js";
import type { Config, ProjectConfig } from "../core/config/config.js";
import { projectsOfPaths } from "../core/config/projects.js";
import { addTo } from "../core/model/groups.js";
import type { Version } from "../core/model/version.js";
import { slashPath } from "../files/plan.js";
import { readChangedLines, type ChangedLines } from "../git/changed-lines.js";
import type { ReleaseTag } from "../history/tags.js";
import { lineForm, PART_WORDS, withDates } from "./line-form.js";
import { keptFiles } from "./listed-files.js";
import { baseFolder } from "./locate.js";
import type { VersionField } from "./manifest.js";
import { OwnVersions } from "./own-versions.js";
import type { Package } from "./read.js";
import type { Place, SourceFile, WorkTree } from "./source-file.js";
import { linesWithVersion, yamlText } from "./version-files.js";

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
const ONE_PART = /^[^{]*\{(?:major|minor|patch)\}[^{]*$/;

/**
 * For each project, the lines in which one of its last two releases replaced the version before it.
 * A line that a release added beside the old one, such as "Added in 1.2.0", is history.
 */
export async function learnVersionLines(
  config: Config,
  files: WorkTree,
  projects: readonly ReleasedProject[],
): Promise<VersionLine[][]> {
  const base = baseFolder(config, files);
  const steps = projects.flatMap(({ project, releases }, at) => {
    const finals = releases.filter(({ version }) => version.pre === null);
    const last = (finals.length > 1 ? finals : releases).slice(-3).reverse();
    return last.slice(1).flatMap(({ sha: from }, index) => {
      const [to, versions] = [last[index]?.sha ?? "", last.slice(index).map((tag) => tag.version)];
      return (project?.dirs ?? [""]).map((dir) => {
        return { at, project, dir, folder: files.name(join(base, dir)), from, to, versions };
      });
    });
  });
  const changes = await readChangedLines(files.root, steps);
  const found = projects.map(() => new Map<string, VersionLine>());
  steps.forEach(({ at, project, dir, versions }, index) => {
    for (const change of changes[index] ?? []) {
      const path = posix.join(dir, change.path);
      const name = basename(path);
      if (LOCKFILE.test(name) || isChangelogName(name)) continue;
      if (project && !projectsOfPaths(config.projects, [path]).includes(project.name)) continue;
      for (const [line, count] of replacedLines(change, versions)) {
        const key = `${path}\n${withDates(line)}`;
        if (isSeries(line) && !/\.(?:md|rst|adoc)$/.test(name) && !/^\W*version\W/i.test(line))
          continue;
        if (!found[at]?.has(key)) found[at]?.set(key, { path, line, count });
      }
    }
  });
  return found.map((lines) => [...lines.values()]);
}

/** A tool's version often goes from 1.18 to 1.19 by chance, so such a line needs more evidence. */
function isSeries(line: string): boolean {
  return line.includes("{major}.{minor}") && !line.includes("{patch}");
}

/** The old line may have either of two earlier versions, because a release can forget a file. */
function replacedLines({ removed, added }: ChangedLines, [version, ...earlier]: Version[]) {
  const counts = new Map<string, number>();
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
  const old = earlier.flatMap((one) => formsOf(gone, one));
  for (const form of forms) {
    const same = old.indexOf(form);
    const at = same >= 0 ? same : old.map(withDates).indexOf(withDates(form));
    if (at < 0) continue;
    old.splice(at, 1);
    const line = same >= 0 ? form : withDates(form);
    counts.set(line, (counts.get(line) ?? 0) + 1);
  }
  return counts;
}

/** A version line of the work tree that a release would not set. */
export interface StaleLine extends VersionLine {
  places: VersionField[];
}

/** Returns a function that finds such lines in the work tree, except where a release sets them anyway. */
export function staleLineFinder(
  config: Config,
  files: WorkTree,
  fields: readonly Place[],
  packages: readonly Package[],
  tracked: ReadonlySet<string>,
) {
  const base = baseFolder(config, files);
  const kept = keptFiles(config, files, base);
  const byFile = new Map<SourceFile, Place["range"][]>();
  const ranges = packages.flatMap(({ dependencies }) => dependencies.map(({ range }) => range));
  for (const { file, range } of [...fields, ...ranges]) addTo(byFile, file, range);
  const isKnown = ({ file, range }: Place) =>
    byFile.get(file)?.some(({ start, end }) => start < range.end && range.start < end) ?? false;

  /** A file that is gone may have been moved. */
  const pathsNow = (path: string) => {
    if (tracked.has(files.name(join(base, path)))) return [path];
    const moved = [...tracked].filter((name) => basename(name) === basename(path));
    return moved.length === 1 ? moved.map((name) => slashPath(base, join(files.root, name))) : [];
  };

  return (lines: readonly VersionLine[], { releases }: ReleasedProject): StaleLine[] => {
    const own = new OwnVersions(releases.map(({ version }) => version));
    const stale = new Map<string, StaleLine>();
    for (const learned of lines.flatMap((one) =>
      pathsNow(one.path).map((path) => ({ ...one, path })),
    )) {
      const file = kept.has(learned.path) ? null : files.find(join(base, learned.path));
      for (const line of file ? formsNow(file, learned, own) : []) {
        const all = linesWithVersion(file as SourceFile, line, own);
        const open = all.filter(({ fields }) => !fields.every(isKnown));
        // More lines of this form than the releases changed may be another package's version.
        if (open.length === 0 || all.length - open.length >= learned.count) continue;
        const places = open.flatMap(({ fields }) => fields);
        stale.set(`${learned.path}\n${line}`, { ...learned, line, places });
      }
    }
    return [...stale.values()];
  };
}

/** The forms that a learned line has in the file now. */
function formsNow(file: SourceFile, { line, count }: VersionLine, own: OwnVersions): string[] {
  const isOnePart = ONE_PART.test(line);
  if (!isOnePart && linesWithVersion(file, line, own).length > 0) return [line];
  const forms = (own.last ? file.text.split("\n") : []).flatMap(
    (text) => lineForm(text, own.last as Version) ?? [],
  );
  if (!isOnePart) {
    // The text around the version was edited after the release.
    const edited = forms.filter((form) => form.includes("{version}"));
    return line.includes("{version}") && edited.length <= count ? edited : [];
  }
  // A release changes only some parts, and one number alone may have changed by chance.
  const shape = (form: string) =>
    PART_WORDS.reduce((text, word) => text.replace(word, ""), form.replace(/\{\w+\}.*|\s/g, ""));
  const parts = new Set([line, ...forms.filter((form) => shape(form) === shape(line))]);
  return parts.size > 1 ? [...parts].filter((form) => ONE_PART.test(form)) : [];
}

/** As an item of the list `version-files`. */
export function printVersionLine({ path, line, count }: VersionLine): string {
  return `- { path: ${yamlText(path)}, line: ${yamlText(line)}${count > 1 ? `, count: ${count}` : ""} }`;
}
