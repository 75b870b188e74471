import { NO_CHANGES, readChangelogFile, textOf } from "../changelog-file/read.js";
import { unreleasedText } from "../changelog-file/unreleased.js";
import type { Config } from "../core/config/config.js";
import { openText } from "../files/encoding.js";
import { slashPath } from "../files/plan.js";
import { readIfExists } from "../files/write.js";
import type { Repo } from "../git/repo.js";
import type { Changelog } from "../core/model/changelog.js";
import { parseVersion } from "../core/model/version.js";
import type { PendingFiles } from "../release/changes.js";
import type { NotesDraft } from "../release/drafts.js";
import { describeMentioned } from "../release/mentioned.js";
import { cannotRelease } from "../release/preconditions.js";
import type { ProjectReader, ProjectRelease } from "../release/project-release.js";
import { assertLastReleaseTagged } from "../release/untagged.js";
import { chooseTemplate } from "../config-file/load-template.js";
import { readChangelog, type GenerateOptions, type HistorySource } from "./generate.js";
import { insertVersions } from "./insert-releases.js";
import { changelogPath } from "../changelog-file/path.js";
import { rankOfTitle } from "./unreleased-text.js";
import { assertMarkdown, loadChangelog } from "../changelog-file/load.js";

type ReaderOptions = Pick<GenerateOptions, "cwd" | "pre" | "date" | "onProgress"> & {
  config: Config;
  version?: string;
};

/** Reads each project as `gen` does, so that both list the same entries. */
export function projectReader(
  { cwd, config, version, pre, date, onProgress }: ReaderOptions,
  source: HistorySource,
  inheriting: ReadonlySet<string>,
): ProjectReader {
  return {
    async history(project, release) {
      // A version taken from another project has its pre-release part already.
      const isComplete = release !== version && Boolean(parseVersion(release ?? "")?.pre);
      const naming =
        release === undefined ? {} : { release, pre: isComplete ? undefined : pre, date };
      const templateSource = chooseTemplate(config, {})?.source;
      const query = { ...naming, cwd, config, project: project?.name, onProgress, templateSource };
      const { changelog, ...read } = await readChangelog(
        { ...query, countsText: true },
        "full",
        source,
      );
      return { ...read, release: changelog.releases[0], repository: changelog.repository };
    },
    hasUnreleasedText: (project) =>
      writtenText(readIfExists(changelogPath(source.repo.root, config, project?.name))) !== "",
    inheritsVersion: (project) => project?.dirs.some((dir) => inheriting.has(dir)) ?? false,
  };
}

/** The text under Unreleased in a changelog; empty if there is none. */
function writtenText(bytes: Buffer | null): string {
  const file = readChangelogFile(bytes ? openText(bytes).text : "");
  const range = unreleasedText(file);
  return range ? textOf(file, range) : "";
}

interface ChangelogTarget {
  repo: Repo;
  config: Config;
  files: PendingFiles;
  /** Set if the user wants to edit the notes. */
  draft: NotesDraft | undefined;
}

/** Adds a release to the pending content of its changelog, and returns the text below its heading. */
export async function writeChangelog(
  { repo, config, files, draft }: ChangelogTarget,
  own: ProjectRelease,
): Promise<{ body: string; notes: string[] }> {
  const { project, release, repository } = own;
  const path = changelogPath(repo.root, config, project?.name);
  const name = slashPath(repo.root, path);
  const old = files.read(path);
  if (config.output.template === null) assertMarkdown(name, loadChangelog(path));
  await assertLastReleaseTagged(repo, config, own, path);

  const changelog: Changelog = { schemaVersion: 1, repository, releases: [release] };
  const format = { config, heading: true, template: chooseTemplate(config, {}) };
  const rankOf = (title: string) => rankOfTitle(config, title);
  const insert = (body?: string) =>
    insertVersions(old, changelog, format, { moveUnreleased: true, rankOf, body });
  let insertion = insert();
  if (insertion.added.length === 0) {
    throw cannotRelease(
      `${name} has ${release.version} already`,
      "name another version; or, if that one is not released yet, change its heading to Unreleased",
    );
  }
  const bodyOf = () => insertion.bodies.get(release.version) ?? "";
  if (draft) insertion = insert(await draft.edit(bodyOf()));
  files.write(path, insertion.bytes, "changelog");
  const notes = [...insertion.notes, ...describeMentioned(writtenText(old), bodyOf(), own)];
  if (bodyOf() === NO_CHANGES)
    notes.push(`${release.version} has no entries; with --edit you can write its notes`);
  return { body: bodyOf(), notes: notes.map((note) => `${name}: ${note}`) };
}
