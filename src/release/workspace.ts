import { realpathSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../core/config/config.js";
import type { VersionPlan } from "../packages/plan.js";
import { findWorkspace } from "../packages/workspace.js";

export interface ReleasedWorkspace {
  /** The folders whose version is the workspace's. */
  inheriting: Set<string>;
  /** A note about the packages that are in no project, and whose version the plan does not set. */
  describeMissing: (plan: VersionPlan) => string[];
}

export function readWorkspace(config: Config, root: string): ReleasedWorkspace {
  const base = config.dir ?? root;
  const packages = findWorkspace(base)?.packages ?? [];
  const { list } = config.projects;
  const owned = new Set(list.length > 0 ? list.flatMap(({ dirs }) => dirs) : [""]);
  return {
    inheriting: new Set(packages.filter(({ inherited }) => inherited).map(({ dir }) => dir)),
    describeMissing({ versionedDirs }) {
      const versioned = new Set(versionedDirs.map((dir) => realpathSync(dir)));
      const names = packages
        .filter((one) => !one.private && !owned.has(one.dir))
        .filter(({ dir }) => !versioned.has(realpathSync(join(base, dir))))
        .map(({ name }) => name);
      if (names.length === 0) return [];
      return [
        `These workspace packages are not under projects, and keep their version: ${names.join(", ")}`,
      ];
    },
  };
}
