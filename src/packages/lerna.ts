import { join } from "node:path";
import { parseVersion } from "../core/model/version.js";
import { versionField, type VersionField } from "./manifest.js";
import { npm } from "./npm.js";
import type { WorkTree } from "./source-file.js";
import { isPlaceholder } from "./spelling.js";
import { workspaceAt } from "./workspace.js";

/** In Lerna's fixed mode, the version in `lerna.json` and then those of the packages. Otherwise none. */
export function lernaVersions(files: WorkTree, base: string): VersionField[] {
  const file = files.open(join(base, "lerna.json"));
  const shared = file && versionField(file, ["version"], "any");
  if (!shared || isPlaceholder(shared) || !parseVersion(shared.text)) return [];
  const skipsPrivate = lernaOption(files, base, "private")?.value === false;
  const members = (workspaceAt(files, npm, base) ?? []).filter(
    (one) => one.dir !== base && !(skipsPrivate && one.private),
  );
  return [
    shared,
    ...members.flatMap(({ version }) => (version ? { ...version, mayLag: true } : [])),
  ];
}

/** An option of `lerna version`, from any of the places where it may be set. */
export function lernaOption(files: WorkTree, base: string, name: string) {
  const file = files.open(join(base, "lerna.json"));
  return (
    file?.at("command", "version", name) ?? file?.at("command", "publish", name) ?? file?.at(name)
  );
}
