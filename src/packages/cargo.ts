import { dirname, join, resolve } from "node:path";
import satisfies from "semver/functions/satisfies.js";
import { isInside } from "../files/paths.js";
import {
  matchFolders,
  namesPreRelease,
  SIMPLE_RANGE,
  versionField,
  type Ecosystem,
  type LocalDependency,
  type Manifest,
} from "./manifest.js";
import type { Place, SourceFile, WorkTree } from "./source-file.js";

/** A dependency, at the table that has its path and version. */
interface CargoEntry {
  kind: LocalDependency["kind"];
  file: SourceFile;
  keys: string[];
}

export const cargo: Ecosystem = {
  manifestName: "Cargo.toml",

  read(files, dir) {
    const file = files.open(join(dir, "Cargo.toml"));
    if (!file) return null;
    const name = file.string("package", "name");
    const inherits = (key: string) => file.at("package", key, "workspace")?.value === true;
    // A manifest without a package stands for the version that its members share.
    const locate = (key: string): [SourceFile, string[]] =>
      inherits(key) || name === null
        ? [workspaceOf(files, file) ?? file, ["workspace", "package", key]]
        : [file, ["package", key]];
    const [owner, keys] = locate("publish");
    const publish = owner.at(...keys);
    const version = versionField(...locate("version"), "semver");
    // An empty list of registries is the same as false.
    const forbidden =
      publish !== undefined && publish.value !== true && publish.children.size === 0;
    return {
      ecosystem: cargo,
      file,
      dir,
      name,
      version,
      inherited: inherits("version"),
      private: forbidden || version === null,
    };
  },

  lockedVersions(files, dir, manifests) {
    const lock = files.open(join(dir, "Cargo.lock"));
    const found: [Manifest, Place][] = [];
    if (!lock) return found;
    // The lockfile does not say where a crate is, and another one in the repository may have its name.
    const built = new Set([dir, ...(cargo.workspaces?.members(files, dir) ?? [])]);
    for (const folder of built)
      for (const used of usedFolders(files, files.find(join(folder, "Cargo.toml"))))
        built.add(used);
    const byName = new Map(
      manifests.filter((one) => built.has(one.dir)).map((one) => [one.name ?? "", one]),
    );
    const listed = [["package"], ["patch", "unused"]].flatMap((table) =>
      lock.keys(...table).map((index) => [...table, index]),
    );
    for (const entry of listed) {
      const own = byName.get(lock.string(...entry, "name") ?? "");
      const [version] = lock.place(...entry, "version");
      // Only the packages of a registry or another repository have a source.
      if (own && version && !lock.at(...entry, "source")) found.push([own, version]);
      // A dependency is written with its version when its name alone is ambiguous.
      for (const item of lock.keys(...entry, "dependencies")) {
        const [place] = lock.place(...entry, "dependencies", item);
        const [name = "", text, source] = place?.text.split(" ") ?? [];
        const used = byName.get(name);
        if (!place || !used?.version || text !== used.version.text || source) continue;
        const range = { ...place.range, start: place.range.end - text.length };
        found.push([used, { file: lock, range, text }]);
      }
    }
    return found;
  },

  usedFolders: (files, { file }) => usedFolders(files, file),

  workspaces: {
    members(files, dir) {
      const root = files.open(join(dir, "Cargo.toml"));
      if (!root?.at("workspace")) return null;
      const listed = matchFolders(dir, root.strings("workspace", "members"), "Cargo.toml");
      const excluded = root.strings("workspace", "exclude").map((path) => resolve(dir, path));
      const named = root.strings("workspace", "members").map((path) => resolve(dir, path));
      const belongs = (folder: string) =>
        named.includes(folder) ||
        (isInside(folder, dir) && !excluded.some((path) => isInside(folder, path)));
      const members = new Set([dir, ...listed.filter(belongs)]);
      // Cargo also counts the path dependencies of members as members.
      for (const member of members) {
        const file = files.open(join(member, "Cargo.toml"));
        for (const folder of file ? entries(files, file).flatMap(folderOf) : [])
          if (belongs(folder)) members.add(folder);
      }
      return [...members];
    },

    dependencies(files, { file }, siblings) {
      const patched = patches(workspaceOf(files, file) ?? file);
      return [...entries(files, file), ...patches(file)].flatMap((entry) => {
        const { file: holder, keys, kind } = entry;
        // A patch of a git URL does not apply to a dependency from the registry, nor the other way round.
        const origin = holder.string(...keys, "git") ?? holder.string(...keys, "registry");
        const patch = patched.filter(
          (one) => crateOf(one) === crateOf(entry) && one.keys[1] === (origin ?? "crates-io"),
        );
        const [folder] = [entry, ...patch].flatMap(folderOf);
        const [range] = [...holder.place(...keys), ...holder.place(...keys, "version")];
        const target = folder !== undefined && siblings.find(({ dir }) => dir === folder);
        return target && range ? { target, kind, range } : [];
      });
    },

    updateRange({ range: { text } }, from, to) {
      if (!satisfies(from, asNpmRange(text))) return null;
      const kept = from.includes("-") ? text.replace(`, >=${from}`, "") : text;
      const fits = satisfies(to, asNpmRange(kept)) && !namesPreRelease(kept, from);
      // Cargo warns about build metadata in a requirement.
      const version = to.replace(/\+.*/, "");
      const [, operator, numbers = ""] = SIMPLE_RANGE.exec(kept) ?? [];
      // One more condition lets a wide range accept a pre-release. The next release takes it out again.
      const forPreRelease = `${kept}, >=${version}`;
      const acceptsFinal = satisfies(version.replace(/-.*/, ""), asNpmRange(kept));
      if (operator === undefined)
        return {
          fits,
          kept,
          raised: fits ? kept : acceptsFinal && !kept.includes("-") ? forPreRelease : version,
        };
      const length = version.includes("-") ? undefined : numbers.split(".").length;
      return { fits, kept, raised: operator + version.split(".", length).join(".") };
    },
  },
};

/** In Cargo a bare version means `^`, and a comma joins conditions. */
function asNpmRange(range: string): string {
  return range
    .split(",")
    .map((part) => part.trim().replace(/^(?=\d[^*]*$)/, "^"))
    .join(" ");
}

function workspaceOf(files: WorkTree, file: SourceFile): SourceFile | undefined {
  const named = file.string("package", "workspace");
  return files
    .above(resolve(dirname(file.path), named ?? ""))
    .map((dir) => files.open(join(dir, "Cargo.toml")) ?? undefined)
    .find((candidate) => candidate?.at("workspace"));
}

function entries(files: WorkTree, file: SourceFile): CargoEntry[] {
  const parents = [[], ["workspace"], ...file.keys("target").map((key) => ["target", key])];
  const tables = parents.flatMap((parent) =>
    file
      .keys(...parent)
      .filter((key) => /^(?:(?:dev|build)[-_])?dependencies$/.test(key))
      .map((key) => [...parent, key]),
  );
  return tables.flatMap((table) => {
    // The workspace's table alone is no reason to release; the members that use it are.
    const kind = table[0] === "workspace" || table.at(-1)?.startsWith("dev") ? "dev" : "normal";
    return file.keys(...table).map((key): CargoEntry =>
      file.at(...table, key, "workspace")?.value === true
        ? {
            kind,
            file: workspaceOf(files, file) ?? file,
            keys: ["workspace", "dependencies", key],
          }
        : { kind, file, keys: [...table, key] },
    );
  });
}

/** The entries of `[patch.crates-io]` and the like, which put a folder in the place of a registry. */
function patches(file: SourceFile): CargoEntry[] {
  return file
    .keys("patch")
    .flatMap((source) => file.keys("patch", source).map((key) => ["patch", source, key]))
    .map((keys) => ({ kind: "dev", file, keys }));
}

function usedFolders(files: WorkTree, file: SourceFile | null): string[] {
  return file ? [...entries(files, file), ...patches(file)].flatMap(folderOf) : [];
}

function crateOf({ file, keys }: CargoEntry): string | undefined {
  return file.string(...keys, "package") ?? keys.at(-1);
}

function folderOf({ file, keys }: CargoEntry): string[] {
  const path = file.string(...keys, "path");
  return path === null ? [] : [resolve(dirname(file.path), path)];
}
