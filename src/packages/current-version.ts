import type { Config, ProjectConfig } from "../core/config/config.js";
import { parseVersion } from "../core/model/version.js";
import { locateVersions } from "./locate.js";
import { SourceFiles } from "./source-file.js";
import { isPlaceholder, readVersion } from "./spelling.js";

/**
 * The version that the files of a project, or of the repository, have now. `file` is a path from
 * `root`, the top of the work tree. Null if they have none, 0.0.0 or a placeholder.
 */
export function currentVersion(
  config: Config,
  project: ProjectConfig | null,
  root: string,
): { version: string; file: string } | null {
  const [field] = locateVersions(config, project, new SourceFiles(root)).fields;
  if (!field || isPlaceholder(field)) return null;
  const version = readVersion(field);
  return version !== "0.0.0" && parseVersion(version) ? { version, file: field.file.name } : null;
}
