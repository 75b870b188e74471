import { dirname, join, resolve } from "node:path";
import { isInside } from "../files/paths.js";
import { matchFolders, versionField, type Ecosystem, type LocalDependency } from "./manifest.js";
import { updateCargoRange } from "./ranges.js";
import type { SourceFile, SourceFiles } from "./source-file.js";

type CargoEntry = Omit<LocalDependency, "target">;

export const cargo: Ecosystem = {
  manifestName: "Cargo.toml",
  otherLockfiles: {},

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
      dynamic: false,
      private: forbidden || version === null,
    };
  },

  lockVersion(files, dir, { name, version: old }, version) {
    const lock = files.open(join(dir, "Cargo.lock"));
    if (!lock || name === null) return;
    for (const index of lock.keys("package")) {
      const entry = ["package", index];
      // Only the packages of a registry or another repository have a source.
      if (lock.string(...entry, "name") === name && !lock.at(...entry, "source"))
        lock.set([...entry, "version"], version);
      // A dependency is written with its version when its name alone is ambiguous.
      for (const item of lock.keys(...entry, "dependencies")) {
        const keys = [...entry, "dependencies", item];
        if (lock.string(...keys) === `${name} ${old?.text ?? ""}`)
          lock.set(keys, `${name} ${version}`);
      }
    }
  },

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

    dependencies: (files, { file }, siblings) =>
      entries(files, file).flatMap((entry) => {
        const target = siblings.find(({ dir }) => folderOf(entry).includes(dir));
        return target ? { ...entry, target, keys: [...entry.keys, "version"] } : [];
      }),

    updateRange: updateCargoRange,
  },
};

function workspaceOf(files: SourceFiles, file: SourceFile): SourceFile | undefined {
  const named = file.string("package", "workspace");
  return files
    .above(resolve(dirname(file.path), named ?? ""))
    .map((dir) => files.open(join(dir, "Cargo.toml")) ?? undefined)
    .find((candidate) => candidate?.at("workspace"));
}

/** Every dependency of a manifest, at the place that has its path and version. */
function entries(files: SourceFiles, file: SourceFile): CargoEntry[] {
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

function folderOf({ file, keys }: CargoEntry): string[] {
  const path = file.string(...keys, "path");
  return path === null ? [] : [resolve(dirname(file.path), path)];
}
