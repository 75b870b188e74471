import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Config, ProjectConfig } from "../core/config/config.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { compareVersions, parseVersion } from "../core/model/version.js";
import { updateDependencies, type Dependent } from "./dependents.js";
import { locateVersions } from "./locate.js";
import type { Manifest, VersionField } from "./manifest.js";
import { SourceFiles, type VersionEdit } from "./source-file.js";
import { readVersion, spellVersion } from "./spelling.js";
import { ECOSYSTEMS, workspaceAt } from "./workspace.js";

export interface VersionRequest {
  /** Null for the whole repository. */
  project: ProjectConfig | null;
  version: string;
  /** The version of the last release. With it, a file that has another one is mentioned. */
  previous?: string | null | undefined;
}

export interface VersionPlan {
  edits: VersionEdit[];
  /** The projects that need a release too. Add them to the releases, and plan again. */
  dependents: Dependent[];
  /** The absolute folders of the packages whose version is set. */
  versionedDirs: string[];
  notes: string[];
}

/** Plans the new content of every version file and lockfile. It writes nothing. */
export function planVersions(
  config: Config,
  root: string,
  releases: readonly VersionRequest[],
): VersionPlan {
  const files = new SourceFiles(root);
  const notes: string[] = [];
  // Packages that inherit their version share one place, and so one key.
  const versions = new Map<string, string>();
  const changed: VersionField[] = [];
  for (const release of releases) {
    const located = locateVersions(config, release.project, files, release.previous ?? undefined);
    notes.push(...located.notes, ...located.fields.flatMap((field) => surprise(field, release)));
    for (const field of located.fields) setVersion(field, release.version, versions);
    changed.push(...located.fields);
  }
  if (config.versionFiles.length > 0 && releases.every(({ project }) => project))
    notes.push("the top-level version-files belong to no project, so they keep their version");

  const newVersion = ({ version }: Manifest) =>
    version ? versions.get(placeOf(version)) : undefined;
  const manifests = relatedManifests(files, changed);
  for (const manifest of manifests) {
    const version = newVersion(manifest);
    if (version === undefined || version === manifest.version?.text) continue;
    for (const dir of files.above(manifest.dir))
      manifest.ecosystem.lockVersion?.(files, dir, manifest, version);
    notes.push(...staleLockfiles(files, manifest, "versions"));
  }
  const released = releases.map(({ project }) => project);
  const update = updateDependencies({ config, files, manifests, released, newVersion });
  notes.push(
    ...update.notes,
    ...update.edited.flatMap((owner) => staleLockfiles(files, owner, "ranges")),
  );
  return {
    edits: files.edits(),
    dependents: update.dependents,
    versionedDirs: manifests.filter(newVersion).map(({ dir }) => dir),
    notes: [...new Set(notes)],
  };
}

function placeOf({ file, range }: VersionField): string {
  return `${file.path}:${range.start}`;
}

function setVersion(field: VersionField, version: string, versions: Map<string, string>): void {
  const text = spellVersion(version, field);
  const other = versions.get(placeOf(field)) ?? text;
  if (other !== text) {
    throw new MkchlogError(
      "invalid-option",
      `${field.file.name} has one version for several projects, and cannot be both ${other} and ${text}`,
      "give them the same version on the command line, or make them one project",
    );
  }
  versions.set(placeOf(field), text);
  field.file.replace(field.range, text);
}

/** Tags decide the version, but a file that disagrees with them may be a mistake. */
function surprise(field: VersionField, { version, previous }: VersionRequest): string[] {
  const [now, next, last] = [readVersion(field), version, previous ?? ""].map(parseVersion);
  if (!now || !next || compareVersions(now, next) === 0) return [];
  const { file, text } = field;
  if (compareVersions(now, next) > 0) return [`${file.name} goes down from ${text} to ${version}`];
  if (!last || compareVersions(now, last) === 0) return [];
  return [`${file.name} had ${text}, although the last release is ${last.text}`];
}

/** The manifests that hold these versions, and the other members of their workspaces. */
function relatedManifests(files: SourceFiles, fields: VersionField[]): Manifest[] {
  const manifests = ECOSYSTEMS.flatMap((ecosystem) => {
    const dirs = fields
      .filter(({ file }) => file.name.split("/").at(-1) === ecosystem.manifestName)
      .map(({ file }) => dirname(file.path));
    return [
      ...dirs.flatMap((dir) => ecosystem.read(files, dir) ?? []),
      ...[...new Set(dirs.flatMap((dir) => files.above(dir)))].flatMap((top) => {
        const members = workspaceAt(files, ecosystem, top) ?? [];
        return members.some(({ dir }) => dirs.includes(dir)) ? members : [];
      }),
    ];
  });
  return [...new Map(manifests.map((manifest) => [manifest.file, manifest])).values()];
}

function staleLockfiles(
  files: SourceFiles,
  { dir, ecosystem }: Manifest,
  changed: string,
): string[] {
  return Object.entries(ecosystem.otherLockfiles).flatMap(([name, { command, holds }]) => {
    const path = files
      .above(dir)
      .map((folder) => join(folder, name))
      .find((candidate) => existsSync(candidate));
    const stale = path !== undefined && (changed === "ranges" || holds === changed);
    return stale ? `${files.name(path)} is not updated; refresh it with: ${command}` : [];
  });
}
