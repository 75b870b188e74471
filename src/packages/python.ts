import { join } from "node:path";
import { versionField, type Ecosystem } from "./manifest.js";
import { findDynamicVersion, setupFileWithVersion } from "./python-dynamic.js";

export const python: Ecosystem = {
  manifestName: "pyproject.toml",
  // poetry.lock and pdm.lock do not list the project itself.
  otherLockfiles: { "uv.lock": { command: "uv lock", holds: "versions" } },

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
};
