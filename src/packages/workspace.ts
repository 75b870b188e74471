import { slashPath } from "../files/plan.js";
import { cargo } from "./cargo.js";
import type { Ecosystem, Manifest } from "./manifest.js";
import { npm } from "./npm.js";
import { python } from "./python.js";
import type { WorkTree } from "./source-file.js";

export const ECOSYSTEMS = [npm, cargo, python];

export interface WorkspacePackage {
  manifestName: string;
  /** From the top of the workspace, with forward slashes; "" is the top itself. */
  dir: string;
  name: string;
  /** It is never published. */
  private: boolean;
  /** Its version is the workspace's. */
  inherited: boolean;
  version: string | null;
}

/** The packages of the workspaces that start in `top`. */
export function findPackages(files: WorkTree, top = files.root): WorkspacePackage[] {
  return ECOSYSTEMS.flatMap((ecosystem) =>
    (workspaceAt(files, ecosystem, top) ?? []).flatMap((manifest) => {
      const { dir, name, version, inherited, private: isPrivate } = manifest;
      if (name === null || (dir === top && ecosystem.workspaces?.onlyHoldsOthers?.(manifest)))
        return [];
      const text = version?.text ?? null;
      return {
        manifestName: ecosystem.manifestName,
        dir: slashPath(top, dir),
        name,
        version: text,
        private: isPrivate,
        inherited,
      };
    }),
  );
}

/** The manifests of the workspace that starts in `dir`, with its own first. */
export function workspaceAt(files: WorkTree, ecosystem: Ecosystem, dir: string): Manifest[] | null {
  return files.once(`${ecosystem.manifestName} ${dir}`, () => {
    const members = ecosystem.workspaces?.members(files, dir);
    if (!members) return null;
    return [...new Set([dir, ...members])].flatMap((member) => ecosystem.read(files, member) ?? []);
  });
}
