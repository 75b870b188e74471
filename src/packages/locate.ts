import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Config, ProjectConfig } from "../core/config/config.js";
import { parseVersion, type Version } from "../core/model/version.js";
import { isInside } from "../files/paths.js";
import type { Manifest, VersionField } from "./manifest.js";
import { releasePleaseVersions } from "./release-please.js";
import type { SourceFile, WorkTree } from "./source-file.js";
import { isPlaceholder, readVersion } from "./spelling.js";
import { listedVersionFile, plainVersionFile } from "./version-files.js";
import { ECOSYSTEMS, workspaceAt } from "./workspace.js";

/** The versions that belong to a project or to the whole repository. */
export interface LocatedVersions {
  /** What a release sets. The first is the current version. */
  fields: VersionField[];
  /** Why other versions are left alone. */
  notes: string[];
}

/** The folder that the configuration's paths start from. */
export function baseFolder({ history, dir: given }: Config, files: WorkTree): string {
  const dir = history.gitPath === null && given ? realpathSync.native(given) : files.root;
  return isInside(dir, files.root) ? dir : files.root;
}

export function locateVersions(
  config: Config,
  project: ProjectConfig | null,
  files: WorkTree,
  previous?: string,
): LocatedVersions {
  const base = baseFolder(config, files);
  const dirs = project?.dirs.map((dir) => join(base, dir)) ?? [base];
  const notes: string[] = [];
  const own = dirs.flatMap((dir) =>
    ECOSYSTEMS.flatMap((ecosystem) => ecosystem.read(files, dir) ?? []),
  );
  const shared = project ? [] : sharedVersions(files, base, notes);
  // A private package.json often only holds tools, so it comes last, and never beside a dynamic version.
  const rank = ({ name, private: isPrivate }: Manifest) =>
    project?.packageName && name === project.packageName ? 0 : isPrivate ? 2 : 1;
  const ranked = (value: number) =>
    own.flatMap((manifest) => (rank(manifest) === value ? (manifest.version ?? []) : []));
  const found = distinct([
    ...ranked(0),
    ...ranked(1),
    ...shared,
    ...dirs.flatMap((dir) => plainVersionFile(files, dir) ?? []),
    ...(own.some(({ dynamic }) => dynamic) ? [] : ranked(2)),
  ]);
  const first = found.find((field) => !isPlaceholder(field));
  const current = first && readVersion(first);
  const listed = (project ?? config).versionFiles.map((entry) => {
    const path = join(base, entry.path);
    const ecosystem = ECOSYSTEMS.find(({ manifestName }) => manifestName === basename(path));
    const manifest = entry.pattern ? null : ecosystem?.read(files, dirname(path));
    return manifest?.version ?? listedVersionFile(files, base, entry, current ?? previous);
  });

  const fields = found.filter((field) => {
    const { file, text } = field;
    if (!isPlaceholder(field) && readVersion(field) === current) return true;
    if (listed.some((other) => other.file === file)) return false;
    const reason = isPlaceholder(field)
      ? "is a placeholder"
      : `differs from ${first?.file.name ?? ""}`;
    notes.push(`${file.name} keeps ${text}, which ${reason}; to set it, add it to version-files`);
    return false;
  });
  const all = distinct([
    ...fields,
    ...listed,
    ...(project ? [] : ECOSYSTEMS)
      .flatMap(({ workspaces }) => workspaces?.sharedVersion?.(files, base) ?? [])
      .filter((field) => !isPlaceholder(field)),
    ...dirs.flatMap((dir) => releasePleaseVersions(files, dir, notes)),
  ]);
  if (listed.length > 0) return { fields: all, notes };

  for (const { file, name, dynamic } of own) {
    if (dynamic === "tag") continue;
    if (dynamic) notes.push(warnNotSet(file, project));
    else if (name !== null && found.length === 0 && !own.some(({ version }) => version))
      notes.push(`${file.name} has no version to set`);
  }
  for (const dir of all.length === 0 && !own.some(({ dynamic }) => dynamic) ? dirs : []) {
    const others = ECOSYSTEMS.flatMap((ecosystem) => ecosystem.unknownVersion?.(files, dir) ?? []);
    notes.push(...others.map((file) => warnNotSet(file, project)));
  }
  return { fields: all, notes };
}

/** The version that the files have now. Null if they have none, 0.0.0 or a placeholder. */
export function currentVersion({
  fields: [field],
}: LocatedVersions): { version: Version; file: string } | null {
  const version = field && !isPlaceholder(field) ? parseVersion(readVersion(field)) : null;
  return field && version && version.text !== "0.0.0" ? { version, file: field.file.name } : null;
}

function warnNotSet({ name }: SourceFile, project: ProjectConfig | null): string {
  const place = project ? `the project ${project.name} in the configuration` : "the configuration";
  return `warning: the package will keep its old version, because mkchlog cannot tell where ${name} takes it from. Add the file that holds it to ${place}: version-files: [path/to/version.py]`;
}

/** Several settings can lead to one place. The first decides how the version is spelled there. */
function distinct(fields: VersionField[]): VersionField[] {
  const isSame = (a: VersionField, b: VersionField) =>
    a.file === b.file && a.range.start === b.range.start && a.range.end === b.range.end;
  return fields.filter((field, index) => fields.findIndex((one) => isSame(one, field)) === index);
}

/** The versions of each workspace whose published packages all have the same one. */
function sharedVersions(files: WorkTree, base: string, notes: string[]): VersionField[] {
  return ECOSYSTEMS.flatMap((ecosystem) => {
    const all = (workspaceAt(files, ecosystem, base) ?? []).flatMap(({ version, ...manifest }) =>
      version ? { ...manifest, version } : [],
    );
    const published = all.filter((manifest) => !manifest.private);
    const root = all.filter(({ dir, version }) => dir === base && version.text !== "0.0.0");
    const deciding = [published, root, all].find((list) => list.length > 0) ?? [];
    const versions = new Set(deciding.map(({ version }) => version.text));
    if (versions.size <= 1)
      return all.map(({ version }) => version).filter(({ text }) => versions.has(text));
    notes.push(
      `the packages with a ${ecosystem.manifestName} have different versions, so those with their own keep it; to release them, list them under projects`,
    );
    return all.filter(({ inherited }) => inherited).map(({ version }) => version);
  });
}
