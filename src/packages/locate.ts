import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import type { Config, ProjectConfig } from "../core/config/config.js";
import { parseVersion, type Version } from "../core/model/version.js";
import { isInside } from "../files/paths.js";
import { knownVersions, plainVersionFile } from "./known-manifests.js";
import { lernaVersions } from "./lerna.js";
import { keptFiles, listedPlaces } from "./listed-files.js";
import type { Manifest, VersionField } from "./manifest.js";
import { holds, OwnVersions } from "./own-versions.js";
import { releasePleaseVersions } from "./release-please.js";
import type { Place, SourceFile, WorkTree } from "./source-file.js";
import { isPlaceholder, readVersion } from "./spelling.js";
import { ECOSYSTEMS, workspaceAt, workspaceFolders } from "./workspace.js";

/** The versions that belong to a project or to the whole repository. */
export interface LocatedVersions {
  /** What a release sets. The first is the current version. */
  fields: VersionField[];
  /** The dates on the same lines. */
  dates: Place[];
  /** The manifests whose version is in a place that cannot be found. */
  unknown: string[];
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
  released: readonly Version[] = [],
): LocatedVersions {
  const base = baseFolder(config, files);
  const dirs = project?.dirs.map((dir) => join(base, dir)) ?? [base];
  const notes: string[] = [];
  const tagged = new OwnVersions(released);
  const kept = new Set([...keptFiles(config, files, base)].map((path) => join(base, path)));
  const isSet = ({ file }: { file: SourceFile }) => !kept.has(file.path);
  const known = dirs.flatMap((dir) => knownVersions(files, dir)).filter(isSet);
  const manifests = dirs
    .flatMap((dir) => ECOSYSTEMS.flatMap((ecosystem) => ecosystem.read(files, dir) ?? []))
    .filter(isSet);
  const tools = manifests.filter((one) =>
    holdsOnlyTools(one, files, tagged, manifests.length + known.length > dirs.length),
  );
  const own = manifests.filter((one) => !tools.includes(one));
  const lerna = project ? [] : lernaVersions(files, base);
  const shared =
    project || lerna.length > 0 ? lerna.slice(0, 1) : sharedVersions(files, base, notes);
  // A private package.json often only holds tools, so it comes last. Beside a dynamic
  // version, it counts only if it has followed the tags.
  const rank = ({ name, private: isPrivate }: Manifest) =>
    project?.packageName && name === project.packageName ? 0 : isPrivate ? 2 : 1;
  const ranked = (value: number) =>
    own.flatMap((manifest) => (rank(manifest) === value ? (manifest.version ?? []) : []));
  const found = distinct([
    ...ranked(0),
    ...ranked(1),
    ...shared,
    ...dirs.flatMap((dir) => plainVersionFile(files, dir)),
    // Some projects leave a version in such a manifest, and take the real one from the tag.
    ...known.filter((field) => tagged.isNext(field)),
    ...tagged.choose(known, (field) => [field]),
    ...(project ? [] : versionsBelow(files, base, tagged)),
    ...ranked(2).filter(
      (field) =>
        !own.some(({ dynamic }) => dynamic) || tagged.recent.some((one) => holds(field, one)),
    ),
  ]).filter(isSet);
  const first = found.find((field) => !isPlaceholder(field));
  const current = first && readVersion(first);
  const versions = new OwnVersions(released, current);
  const places = listedPlaces(config, project, files, base, versions);
  const [listed, dates] = [places.flatMap((one) => one.fields), places.flatMap((one) => one.dates)];

  const others = [...known, ...tools.flatMap(({ version }) => version ?? [])];
  const fields = distinct([...found, ...others]).filter((field) => {
    const { file, text } = field;
    const isTools = tools.some(({ version }) => version === field);
    const isCurrent = known.includes(field)
      ? versions.recent.some((version) => holds(field, version))
      : readVersion(field) === current;
    if (!isPlaceholder(field) && !isTools && isCurrent) return true;
    if (listed.some((other) => other.file === file)) return false;
    const reason = isPlaceholder(field)
      ? "which is a placeholder"
      : isTools
        ? "because it only holds tools"
        : `which differs from ${first?.file.name ?? "the tags"}`;
    notes.push(`${file.name} keeps ${text}, ${reason}; to set it, add it to version-files`);
    return false;
  });
  const all = distinct([
    ...lerna,
    ...fields,
    ...listed,
    ...dirs.flatMap((dir) => releasePleaseVersions(files, dir, notes)),
  ]);
  const unknown: string[] = [];
  if (listed.length > 0) return { fields: all, dates, unknown, notes };

  for (const { file, name, dynamic } of own) {
    if (dynamic === "tag") continue;
    if (dynamic) unknown.push(file.name);
    else if (name !== null && found.length === 0 && !own.some(({ version }) => version))
      notes.push(`${file.name} has no version to set`);
  }
  for (const dir of all.length === 0 && !own.some(({ dynamic }) => dynamic) ? dirs : []) {
    const others = ECOSYSTEMS.flatMap((ecosystem) => ecosystem.unknownVersion?.(files, dir) ?? []);
    unknown.push(...others.filter((file) => isSet({ file })).map(({ name }) => name));
  }
  return { fields: all, dates, unknown, notes };
}

/** The version that the files have now. Null if they have none, 0.0.0 or a placeholder. */
export function currentVersion({
  fields,
}: LocatedVersions): { version: Version; file: string } | null {
  const field = fields.find(({ part }) => !part);
  const version = field && !isPlaceholder(field) ? parseVersion(readVersion(field)) : null;
  return field && version && version.text !== "0.0.0" ? { version, file: field.file.name } : null;
}

/** A package.json with only development tools, whose version no release has followed. */
function holdsOnlyTools(
  { file, dir, version, ecosystem }: Manifest,
  files: WorkTree,
  tagged: OwnVersions,
  hasOtherManifest: boolean,
): boolean {
  if (!version || ecosystem.manifestName !== "package.json") return false;
  const ships = ["dependencies", "peerDependencies", "bin", "exports", "files"].some((key) =>
    Boolean(file.string(key) ?? file.keys(key).length),
  );
  if (ships || file.keys("devDependencies").length === 0) return false;
  const hasMain = existsSync(join(dir, file.string("main") ?? "index.js"));
  if (hasMain || workspaceAt(files, ecosystem, dir)) return false;
  // `npm init` writes 1.0.0, which may equal a tag by chance.
  if (version.text === "1.0.0" && (hasOtherManifest || existsSync(join(dir, "go.mod"))))
    return true;
  if (!tagged.last) return version.text === "1.0.0" && file.string("main") === "index.js";
  return !tagged.recent.some((one) => holds(version, one)) && !tagged.isNext(version);
}

/** Several settings can lead to one place. The first decides how the version is spelled there. */
function distinct(fields: VersionField[]): VersionField[] {
  const isSame = (a: VersionField, b: VersionField) =>
    a.file === b.file && a.range.start === b.range.start && a.range.end === b.range.end;
  return fields.filter((field, index) => fields.findIndex((one) => isSame(one, field)) === index);
}

/** In a workspace such as `python/`, the versions that have followed the repository's tags. */
function versionsBelow(files: WorkTree, base: string, tagged: OwnVersions): VersionField[] {
  return ECOSYSTEMS.flatMap((ecosystem) =>
    workspaceFolders(files, ecosystem, base)
      .flatMap((dir) => (dir === base ? [] : (workspaceAt(files, ecosystem, dir) ?? [])))
      .flatMap(({ version }) => version ?? [])
      .filter((field) => tagged.recent.some((one) => holds(field, one))),
  );
}

/** The versions of each workspace whose published packages all have the same one. */
function sharedVersions(files: WorkTree, base: string, notes: string[]): VersionField[] {
  return ECOSYSTEMS.flatMap((ecosystem) => {
    // The tags are then the versions of the package at the top, and say nothing about the others.
    if (ecosystem.read(files, base)?.dynamic) return [];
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
