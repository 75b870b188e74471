import { dateFormatOf } from "../../changelog-file/date-form.js";
import { formatDate } from "../../core/render/dates.js";
import { MkchlogError } from "../../core/diagnostics/error.js";
import { addTo } from "../../core/model/groups.js";
import { compareVersions, parseVersion } from "../../core/model/version.js";
import type { FileRewrite } from "../../files/plan.js";
import type { OtherLockfile, VersionField } from "../../packages/manifest.js";
import type { Package } from "../../packages/read.js";
import type { Place, SourceFile } from "../../packages/source-file.js";
import { readVersion, spellVersion } from "../../packages/spelling.js";
import { required, type ProjectFacts, type ReleaseFacts } from "../facts.js";
import { projectsByFolder, type Releases } from "./choose.js";
import { keyOf, PackageVersions } from "./package-versions.js";

const NPM_LOCKFILE = { name: "package-lock.json", command: "npm install --package-lock-only" };

export interface VersionFiles {
  files: FileRewrite[];
  versions: PackageVersions;
  /** For each project, the new versions that its last release does not accept, by package name. */
  requirements: Map<ProjectFacts, Map<string, string>>;
  /** The tracked lockfiles that are out of date with these files. */
  staleLockfiles: OtherLockfile[];
  notes: string[];
}

/** The new content of every manifest, version file and lockfile. */
export function planVersionFiles(facts: ReleaseFacts, releases: Releases): VersionFiles {
  const versions = new PackageVersions(facts.packages);
  const edits = new Map<SourceFile, Place[]>();
  const replace = (places: readonly Place[], text: string) =>
    places.forEach((place) =>
      addTo(edits, place.file, { ...place, text: place.spell?.(text) ?? text }),
    );
  const notes: string[] = [];
  const texts = new Map<string, string>();
  for (const [own, { version }] of releases) {
    const located = required(own.versions);
    notes.push(...located.notes);
    for (const field of located.fields) {
      const text = spellVersion(version, field);
      assertOneVersion(field, texts.get(keyOf(field)) ?? text, text);
      texts.set(keyOf(field), text);
      replace([field], text);
      notes.push(...surprise(field, version, own));
    }
    for (const place of located.dates) {
      const format = dateFormatOf([place.text]);
      if (format === null)
        notes.push(
          `${place.file.name} keeps the date ${place.text}, whose day and month cannot be told apart`,
        );
      else replace([place], formatDate(facts.date, format));
    }
    versions.set(own, version);
  }

  const byFolder = projectsByFolder(facts);
  const requirements: VersionFiles["requirements"] = new Map();
  const stale = new Map<string, OtherLockfile>();
  for (const owner of facts.packages) {
    const [own, version] = [byFolder.get(owner.dir), versions.of(owner)];
    if (version !== undefined && version !== owner.version?.text)
      replace(owner.lockedVersions, version);
    if (own?.project && !releases.has(own) && owner.inherited && version !== undefined)
      notes.push(
        `${own.project.name} shares the workspace's version, so it becomes ${version} too`,
      );

    for (const dependency of owner.dependencies) {
      const { target, kind, range, lockedRanges } = dependency;
      const update = versions.update(dependency);
      if (!update) continue;
      if (!own && kind === "dev" && isLeftToRegistry(owner, facts)) {
        if (!update.fits) stale.set(NPM_LOCKFILE.name, NPM_LOCKFILE);
        continue;
      }
      // A released package was tested with the new version only. A peer range stays wide, because
      // narrowing it would force users to upgrade.
      // An example, which is private and has no version, shows the newest one.
      const isExample =
        byFolder.size > 0 && !own && owner.private && !owner.version && owner.dir !== facts.base;
      const raises = !update.fits || (kind !== "peer" && (version !== undefined || isExample));
      const text = raises ? update.raised : update.kept;
      if (text !== range.text) {
        replace([range, ...lockedRanges], text);
        for (const lock of owner.otherLockfiles) stale.set(lock.name, lock);
      }
      if (kind === "dev" || !versions.callsForRelease(dependency, facts.config.bump.dependents))
        continue;
      const [name, needed] = [target.name ?? "", versions.of(target) ?? ""];
      const isSibling = own !== byFolder.get(target.dir) && !(owner.inherited && target.inherited);
      if (own && isSibling)
        requirements.set(
          own,
          (requirements.get(own) ?? new Map<string, string>()).set(name, needed),
        );
      else if (!own && version === undefined && !owner.private) {
        notes.push(
          `${owner.file.name} now needs ${name} ${needed}, but gets no release; for that, list it under projects`,
        );
      }
    }
  }
  const files = [...edits]
    .map(([file, places]) => ({ path: file.path, before: file.bytes, after: file.replace(places) }))
    .filter(({ before, after }) => !before.equals(after));
  const staleLockfiles = [...stale.values()].filter(({ name }) => facts.tracked.has(name));
  return { files, versions, requirements, staleLockfiles, notes: [...new Set(notes)] };
}

/**
 * release-please leaves the packages that it does not list as they are. npm then takes the old version
 * from the registry, which only npm can write into its lockfile.
 */
function isLeftToRegistry(owner: Package, { tracked, base, config }: ReleaseFacts): boolean {
  const isListed = config.projects.list.length === 0 || owner.dir === base || !owner.version;
  const hasFiles = ["release-please-config.json", NPM_LOCKFILE.name].every((name) =>
    tracked.has(name),
  );
  return owner.private && !isListed && hasFiles;
}

function assertOneVersion({ file }: VersionField, other: string, text: string): void {
  if (other === text) return;
  throw new MkchlogError(
    "invalid-option",
    `${file.name} has one version for several projects, and cannot be both ${other} and ${text}`,
    "give them the same version on the command line, or make them one project",
  );
}

/** Tags decide the version, but a file that disagrees with them may be a mistake. */
function surprise(
  field: VersionField,
  version: string,
  { final, preReleases, replaced }: ProjectFacts,
): string[] {
  const [now, next] = [readVersion(field), version].map(parseVersion);
  const last = (replaced ?? preReleases.at(-1) ?? final)?.version;
  if (field.part || !now || !next || compareVersions(now, next) === 0) return [];
  const { file, text } = field;
  if (/dev|snapshot/i.test(now.pre ?? "") && next.pre === null && last?.text !== now.text)
    return [
      `${file.name} had ${text}; after the release, set the next development version yourself`,
    ];
  if (field.format === "numbers" && now.text === next.numbers.join(".")) return [];
  // Python orders dev before alpha.
  if (now.pre?.startsWith("dev") && now.numbers.join() === next.numbers.join()) return [];
  if (compareVersions(now, next) > 0) return [`${file.name} goes down from ${text} to ${version}`];
  if (
    !last ||
    field.mayLag ||
    compareVersions(now, last) === 0 ||
    now.numbers.join() === next.numbers.join()
  )
    return [];
  return [`${file.name} had ${text}, although the last release is ${last.text}`];
}
