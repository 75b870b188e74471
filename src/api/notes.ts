import { assertMarkdown, loadChangelog } from "../changelog-file/load.js";
import { isAscending, type FileRelease } from "../changelog-file/read.js";
import type { Config, ProjectConfig } from "../core/config/config.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { requireProject } from "../history/projects.js";
import { excerpt } from "../core/markdown/excerpt.js";
import { compareVersions, parseVersion, type Version } from "../core/model/version.js";
import { TagIndex } from "../history/tags.js";
import { changelogFile } from "../changelog-file/path.js";

const MAX_LISTED = 10;

/** The notes of one release, as the changelog file has them. */
export interface StoredNotes {
  file: string;
  /** The release's heading. */
  title: string;
  /** The Markdown below that heading, and the link definitions that it uses. */
  text: string;
}

/** Reads a release from the changelog file. `name` is a version or a tag; the default is the newest. */
export function readStoredNotes(
  config: Config,
  name: string | undefined,
  projectName: string | undefined,
): StoredNotes {
  const project = requireProject(config, projectName) ?? projectOfTag(config, name);
  const file = changelogFile(config, project?.name);
  const projects = project === null ? config.projects.list.map((one) => one.name) : [];
  const projectHint =
    projects.length > 0 ? `name a project with --project: ${projects.join(", ")}` : null;
  const names = new Set([name ?? null]);
  const changelog = loadChangelog(file, { names, footer: config.output.footer });
  if (changelog.bytes === null) {
    throw new MkchlogError(
      "file-access",
      `there is no ${file}`,
      projectHint ??
        'write it with mkchlog gen --all --insert, or name your file in the setting "changelog"',
    );
  }
  assertMarkdown(file, changelog);
  const { releases, unreleased, lines } = changelog;
  const release =
    name === undefined
      ? releases.at(isAscending(releases) ? -1 : 0)
      : name.toLowerCase() === "unreleased"
        ? unreleased
        : findRelease(releases, name, parseVersion(name) ?? versionOfTag(config, project, name));
  if (!release) {
    const missing = name === undefined ? "no release" : `no release ${name}`;
    const hint = list(releases) + (projectHint === null ? "" : `; or ${projectHint}`);
    throw new MkchlogError("invalid-option", `${file} has ${missing}`, hint);
  }
  return { file, title: release.heading.title, text: excerpt(lines, release.body) };
}

function findRelease(
  releases: readonly FileRelease[],
  name: string,
  wanted: Version | undefined,
): FileRelease | undefined {
  return (
    releases.find(({ heading }) => heading.name === name) ??
    releases.find(({ version }) => version && version.text === wanted?.text) ??
    releases.find(({ version }) => version && wanted && compareVersions(version, wanted) === 0)
  );
}

function versionOfTag(
  config: Config,
  project: ProjectConfig | null,
  name: string,
): Version | undefined {
  return new TagIndex([{ name, sha: "", date: "" }], config).releases(project)[0]?.version;
}

/** The project that a tag such as `core-v1.2.0` belongs to. */
function projectOfTag(config: Config, name: string | undefined): ProjectConfig | null {
  if (name === undefined || parseVersion(name)) return null;
  const owners = config.projects.list.filter((project) => versionOfTag(config, project, name));
  return owners.length === 1 ? (owners[0] ?? null) : null;
}

function list(releases: readonly FileRelease[]): string {
  if (releases.length === 0) return "add one with mkchlog gen --release auto --insert";
  const names = releases.map(({ version, heading }) => version?.text ?? heading.title);
  const more = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : "";
  return `it has ${names.slice(0, MAX_LISTED).join(", ")}${more}`;
}
