import type { ProjectConfig } from "../core/config/config.js";
import type { Diagnostic, Lazy } from "../core/diagnostics/diagnostic.js";
import type { UnassignedEntry } from "../history/projects.js";
import type { Release, Repository } from "../core/model/changelog.js";

/** What the history says about one project. */
export interface ProjectHistory {
  release: Release | undefined;
  repository: Repository | null;
  diagnostics: Lazy<Diagnostic>[];
  notes: string[];
  unassigned: UnassignedEntry[];
}

/** The new release of one project, or of the whole repository. */
export interface ProjectRelease extends ProjectHistory {
  project: ProjectConfig | null;
  release: Release & { version: string; tag: string };
}

/** How the choice of releases learns about a project. */
export interface ProjectReader {
  /** `version` is what `gen --release` takes. Without one, this reads the unreleased entries. */
  history(project: ProjectConfig | null, version?: string): Promise<ProjectHistory>;
  /** Whether its changelog has hand-written text under Unreleased. */
  hasUnreleasedText(project: ProjectConfig | null): boolean;
  /** Whether its manifest takes the version from the workspace. */
  inheritsVersion(project: ProjectConfig | null): boolean;
}
