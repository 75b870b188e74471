import { join, resolve } from "node:path";
import { matchFolders, versionField, type Ecosystem } from "./manifest.js";
import { findDynamicVersion, setupFileWithVersion } from "./python-dynamic.js";
import { hashedLockfiles, uvLockedVersions } from "./python-locks.js";
import { pythonDependencies, updatePin } from "./python-pins.js";

export const python: Ecosystem = {
  manifestName: "pyproject.toml",

  read(files, dir) {
    const file = files.open(join(dir, "pyproject.toml"));
    if (!file) return null;
    // With this plugin, the version in tool.poetry is a placeholder.
    const fromTags = file.at("tool", "poetry-dynamic-versioning", "enable")?.value === true;
    const written = fromTags
      ? null
      : (versionField(file, ["project", "version"], "pep440") ??
        versionField(file, ["tool", "poetry", "version"], "pep440"));
    const isDynamic =
      file.strings("project", "dynamic").includes("version") ||
      // These two also take the version from elsewhere without being told to.
      file.at("tool", "flit", "metadata") !== undefined ||
      file.string("build-system", "build-backend") === "maturin";
    const version =
      written ?? (fromTags || isDynamic ? (findDynamicVersion(files, file) ?? "unknown") : null);
    return {
      ecosystem: python,
      file,
      dir,
      name: file.string("project", "name") ?? file.string("tool", "poetry", "name"),
      ...(typeof version === "string" ? { version: null, dynamic: version } : { version }),
      inherited: false,
      private: file.strings("project", "classifiers").some((text) => text.startsWith("Private ::")),
    };
  },

  unknownVersion: setupFileWithVersion,
  lockedVersions: uvLockedVersions,
  otherLockfiles: hashedLockfiles,

  usedFolders: (_, { file, dir }) =>
    file.keys("tool", "uv", "sources").flatMap((name) => {
      const keys = ["tool", "uv", "sources", name];
      // A list has one source for each platform.
      return [keys, ...file.keys(...keys).map((index) => [...keys, index])]
        .flatMap((source) => file.string(...source, "path") ?? [])
        .map((path) => resolve(dir, path));
    }),

  workspaces: {
    startsInSubfolders: true,
    members(files, dir) {
      const [file, keys] = [files.open(join(dir, "pyproject.toml")), ["tool", "uv", "workspace"]];
      if (!file?.at(...keys)) return null;
      const excluded = file.strings(...keys, "exclude").map((glob) => `!${glob}`);
      return matchFolders(
        dir,
        [...file.strings(...keys, "members"), ...excluded],
        "pyproject.toml",
      );
    },
    // uv does not build such a project.
    onlyHoldsOthers: ({ file }) =>
      !(file.at("tool", "uv", "package")?.value ?? file.at("build-system")),
    dependencies: pythonDependencies,
    updateRange: updatePin,
  },
};
