import { existsSync } from "node:fs";
import { join } from "node:path";
import { cargo } from "./cargo.js";
import type { Ecosystem, Manifest } from "./manifest.js";
import { npm } from "./npm.js";
import { python } from "./python.js";
import { SourceFiles } from "./source-file.js";

export const ECOSYSTEMS = [npm, cargo, python];

export interface Workspace {
  /** In a repository with both a JavaScript and a Cargo workspace, the first. */
  kind: WorkspaceKind;
  packages: WorkspacePackage[];
}

export type WorkspaceKind = "npm" | "pnpm" | "yarn" | "cargo";

export interface WorkspacePackage {
  kind: WorkspaceKind;
  /** From the root, with forward slashes; "" is the root itself. */
  dir: string;
  name: string;
  version: string | null;
  /** It is never published. */
  private: boolean;
  /** Its version is the one in Cargo's `workspace.package`. */
  inherited: boolean;
}

/** The packages of the workspaces that start in `root`, or null if there is none. */
export function findWorkspace(root: string): Workspace | null {
  const files = new SourceFiles(root);
  const packages = ECOSYSTEMS.flatMap((ecosystem) => {
    const kind = ecosystem === cargo ? "cargo" : packageManager(files);
    return (workspaceAt(files, ecosystem, files.root) ?? []).flatMap(
      ({ dir, name, version, inherited, private: isPrivate }): WorkspacePackage[] => {
        const onlyHoldsOthers = ecosystem === npm && dir === files.root && (isPrivate || !version);
        if (name === null || onlyHoldsOthers) return [];
        const text = version?.text ?? null;
        return [{ kind, dir: files.name(dir), name, version: text, private: isPrivate, inherited }];
      },
    );
  });
  return packages[0] ? { kind: packages[0].kind, packages } : null;
}

/** The manifests of the workspace that starts in `dir`, with its own first. */
export function workspaceAt(
  files: SourceFiles,
  ecosystem: Ecosystem,
  dir: string,
): Manifest[] | null {
  const members = ecosystem.workspaces?.members(files, dir);
  if (!members) return null;
  return [...new Set([dir, ...members])].flatMap((member) => ecosystem.read(files, member) ?? []);
}

function packageManager(files: SourceFiles): WorkspaceKind {
  const has = (name: string) => existsSync(join(files.root, name));
  if (has("pnpm-workspace.yaml")) return "pnpm";
  const named = files.open(join(files.root, "package.json"))?.string("packageManager");
  return has("yarn.lock") || named?.startsWith("yarn@") ? "yarn" : "npm";
}
