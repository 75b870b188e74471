import { join } from "node:path";
import { parse as parseYaml } from "yaml";
import { errorMessage, MkchlogError } from "../core/diagnostics/error.js";
import { slashPath } from "../files/plan.js";
import { matchFolders, versionField, type Ecosystem } from "./manifest.js";
import { updateNpmRange } from "./ranges.js";
import type { SourceFile, SourceFiles } from "./source-file.js";

const DEPENDENCY_KINDS = [
  ["dependencies", "normal"],
  ["optionalDependencies", "normal"],
  ["peerDependencies", "peer"],
  ["devDependencies", "dev"],
] as const;

export const npm: Ecosystem = {
  manifestName: "package.json",
  otherLockfiles: {
    "pnpm-lock.yaml": { command: "pnpm install --lockfile-only", holds: "ranges" },
    "yarn.lock": { command: "yarn install", holds: "ranges" },
    "bun.lock": { command: "bun install", holds: "versions" },
    "bun.lockb": { command: "bun install", holds: "versions" },
  },

  read(files, dir) {
    const file = files.open(join(dir, "package.json"));
    if (!file) return null;
    return {
      ecosystem: npm,
      file,
      dir,
      name: file.string("name"),
      version: versionField(file, ["version"], "semver"),
      inherited: false,
      dynamic: false,
      private: [true, "true"].some((value) => value === file.at("private")?.value),
    };
  },

  lockVersion(files, dir, manifest, version) {
    for (const lock of lockfiles(files, dir)) {
      if (dir === manifest.dir) lock.set(["version"], version);
      lock.set(["packages", slashPath(dir, manifest.dir), "version"], version);
    }
  },

  workspaces: {
    members(files, dir) {
      const globs = workspaceGlobs(files, dir);
      return globs.length === 0 ? null : matchFolders(dir, globs, "package.json");
    },

    dependencies: (_files, { file }, siblings) =>
      DEPENDENCY_KINDS.flatMap(([table, kind]) =>
        file.keys(table).flatMap((key) => {
          const alias = /^(?:npm|workspace):(@?[^@]+)@/.exec(file.string(table, key) ?? "");
          // An npm: alias is installed from the registry, where the new version is not yet.
          if (alias?.[0].startsWith("npm:")) return [];
          const target = siblings.find(({ name }) => name === (alias?.[1] ?? key));
          return target ? { target, kind, file, keys: [table, key] } : [];
        }),
      ),

    updateRange: updateNpmRange,

    lockRange(files, dir, owner, keys, range) {
      const folder = slashPath(dir, owner.dir);
      for (const lock of lockfiles(files, dir)) {
        lock.set(["packages", folder, ...keys], range);
        // Lockfile versions 1 and 2 also list a workspace's package under its name.
        const entry = ["dependencies", owner.name ?? ""];
        const required = [...entry, "requires", ...keys.slice(1)];
        const isLink = lock.string(...entry, "version") === `file:${folder}`;
        if (isLink && lock.string(...required) === owner.file.string(...keys))
          lock.set(required, range);
      }
    },
  },
};

function lockfiles(files: SourceFiles, dir: string): SourceFile[] {
  return ["package-lock.json", "npm-shrinkwrap.json"].flatMap(
    (name) => files.open(join(dir, name)) ?? [],
  );
}

function workspaceGlobs(files: SourceFiles, dir: string): string[] {
  const manifest = files.open(join(dir, "package.json"));
  const candidates = [
    pnpmGlobs(files.open(join(dir, "pnpm-workspace.yaml"))),
    manifest?.strings("workspaces"),
    manifest?.strings("workspaces", "packages"),
    files.open(join(dir, "lerna.json"))?.strings("packages"),
  ];
  return candidates.find((globs) => globs?.length) ?? [];
}

function pnpmGlobs(file: SourceFile | null): string[] {
  if (!file) return [];
  try {
    const settings = parseYaml(file.text) as {
      packages?: unknown;
    } | null;
    return Array.isArray(settings?.packages) ? settings.packages.map(String) : [];
  } catch (error) {
    throw new MkchlogError(
      "file-access",
      `cannot read ${file.name}: ${errorMessage(error)}`,
      "fix the file, then try again",
    );
  }
}
