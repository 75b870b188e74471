import { join, resolve } from "node:path";
import type { Manifest, OtherLockfile } from "./manifest.js";
import type { Place, WorkTree } from "./source-file.js";
import { asPep440 } from "./spelling.js";

/** These have a hash of the project's dependencies, and do not list the project itself. */
const HASHED = { "poetry.lock": "poetry lock", "pdm.lock": "pdm lock --update-reuse" };

/** uv always writes these two keys together. Parsing a large lockfile would take seconds. */
const UV_LOCAL =
  /\bversion = "([^"]+)"[,\s]+source = \{ *(?:editable|virtual|directory) = "([^"]+)"/dg;
/** How uv, Poetry and PDM say that a package comes from a folder. */
const FROM_FOLDER = /^(?:source = \{ *(?:editable|virtual|directory) |type = "directory"|path = )/m;

/** Python takes `My_App` and `my-app` for one name. */
export function normalName(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, "-");
}

export function uvLockedVersions(
  files: WorkTree,
  dir: string,
  manifests: Manifest[],
): [Manifest, Place][] {
  const file = files.open(join(dir, "uv.lock"));
  if (!file) return [];
  const byFolder = new Map(manifests.map((manifest) => [manifest.dir, manifest]));
  // A package that maturin builds has its version in Cargo's spelling.
  const spell = (version: string) => asPep440(version) ?? version;
  return [...file.text.matchAll(UV_LOCAL)].flatMap((match): [Manifest, Place][] => {
    const [, text = "", path = ""] = match;
    const [own, [start, end] = [0, 0]] = [byFolder.get(resolve(dir, path)), match.indices?.[1]];
    return own ? [[own, { file, range: { start, end }, text, spell }]] : [];
  });
}

export function hashedLockfiles(files: WorkTree, { dir }: Manifest): OtherLockfile[] {
  return Object.entries(HASHED).flatMap(([name, command]) => {
    const file = files.open(join(dir, name));
    return file ? { name: file.name, command } : [];
  });
}

/** The packages that the nearest lockfile installs from a registry, where a new version is not yet. */
export function lockedFromRegistry(files: WorkTree, { dir }: Manifest): Set<string> {
  const paths = [
    ...Object.keys(HASHED).map((name) => join(dir, name)),
    ...files.above(dir).map((folder) => join(folder, "uv.lock")),
  ];
  const lock = paths.map((path) => files.open(path)).find(Boolean);
  if (!lock) return new Set();
  return files.once(`registry ${lock.path}`, () => {
    const entries = lock.text.split(/^\[\[package\]\]/m).filter((text) => !FROM_FOLDER.test(text));
    return new Set(entries.map((text) => normalName(/^name = "(.+)"/m.exec(text)?.[1] ?? "")));
  });
}
