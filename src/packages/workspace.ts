import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { slashPath } from "../files/plan.js";
import { cargo } from "./cargo.js";
import { go } from "./go.js";
import type { Ecosystem, Manifest } from "./manifest.js";
import { npm } from "./npm.js";
import { python } from "./python.js";
import { unlessUnreadable, type WorkTree } from "./source-file.js";

export const ECOSYSTEMS = [npm, cargo, python, go];

export interface WorkspacePackage {
  manifestName: string;
  /** From the folder that was searched, with forward slashes; "" is that folder itself. */
  dir: string;
  /** The folder in which its workspace starts, in the same form. */
  workspaceDir: string;
  /** The text before the version in its tags, if its ecosystem prescribes it. */
  tagPrefix?: string;
  name: string;
  /** It is never published. */
  private: boolean;
  /** Its version is the workspace's. */
  inherited: boolean;
  version: string | null;
}

/** The packages of the workspaces that start in `top`, or in a folder such as `python/` below it. */
export function findPackages(files: WorkTree, top = files.root): WorkspacePackage[] {
  return ECOSYSTEMS.flatMap((ecosystem) =>
    workspaceFolders(files, ecosystem, top).flatMap((start) =>
      (workspaceAt(files, ecosystem, start) ?? []).flatMap((manifest) => {
        const { dir, name, version, inherited, tagPrefix, private: isPrivate } = manifest;
        if (name === null || (dir === start && ecosystem.workspaces?.onlyHoldsOthers?.(manifest)))
          return [];
        return {
          manifestName: ecosystem.manifestName,
          dir: slashPath(top, dir),
          workspaceDir: slashPath(top, start),
          ...(tagPrefix !== undefined && { tagPrefix }),
          name,
          version: version?.text ?? null,
          private: isPrivate,
          inherited,
        };
      }),
    ),
  );
}

/** Where this ecosystem's workspaces may start: in `top`, or else one folder down. */
export function workspaceFolders(files: WorkTree, ecosystem: Ecosystem, top: string): string[] {
  if (!ecosystem.workspaces?.startsInSubfolders || workspaceAt(files, ecosystem, top)) return [top];
  // Below a package, a workspace holds its examples or its tools.
  const isPackage = (one: Ecosystem) => {
    const manifest = one.read(files, top);
    return manifest?.version ? !manifest.private : manifest?.dynamic !== undefined;
  };
  if (ECOSYSTEMS.some(isPackage)) return [];
  return readdirSync(top, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith("."))
    .map(({ name }) => join(top, name))
    .filter((dir) => !existsSync(join(dir, ".git")))
    .filter((dir) => unlessUnreadable(() => ecosystem.workspaces?.members(files, dir)))
    .sort();
}

/** The manifests of the workspace that starts in `dir`, with its own first. */
export function workspaceAt(files: WorkTree, ecosystem: Ecosystem, dir: string): Manifest[] | null {
  return files.once(`${ecosystem.manifestName} ${dir}`, () => {
    const members = ecosystem.workspaces?.members(files, dir);
    if (!members) return null;
    return [...new Set([dir, ...members])].flatMap((member) => ecosystem.read(files, member) ?? []);
  });
}
