import { basename, join } from "node:path";
import type { Config } from "../core/config/config.js";
import { quote } from "../core/text/words.js";
import { addTo } from "../core/model/groups.js";
import type { Version } from "../core/model/version.js";
import { slashPath } from "../files/plan.js";
import { lineForm, PART_WORDS } from "./line-form.js";
import { keptFiles } from "./listed-files.js";
import { baseFolder } from "./locate.js";
import type { VersionField } from "./manifest.js";
import { OwnVersions } from "./own-versions.js";
import type { Package } from "./read.js";
import type { Place, SourceFile, WorkTree } from "./source-file.js";
import { linesWithVersion, yamlText } from "./version-files.js";

import type { ReleasedProject, VersionLine } from "./version-lines.js";

const ONE_PART = /^[^{]*\{(?:major|minor|patch)\}[^{]*$/;

/** A version line of the work tree that a release would not set. */
export interface StaleLine extends VersionLine {
  /** Empty if the file no longer has the line. */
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
      const forms = file ? formsNow(file, learned, own) : [];
      if (file && forms.length === 0 && !byFile.has(file) && !ONE_PART.test(learned.line))
        stale.set(`${learned.path}\n${learned.line}`, { ...learned, places: [] });
      for (const line of forms) {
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
    const nameIn = (form: string) => /(\w*)\W*\{version\}/.exec(form)?.[1]?.toLowerCase();
    const edited = forms.filter((form) => nameIn(form) === (nameIn(line) ?? null));
    return edited.length <= count ? edited : [];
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

export function describeLostLine({ path, line }: VersionLine): string {
  return `earlier releases set ${quote(line)} in ${path}, which has no such line now`;
}
