import { join } from "node:path";
import type { WrittenBump } from "../core/config/settings.js";
import { readChangesetSettings } from "../packages/changesets.js";
import type { WorkTree } from "../packages/source-file.js";

/** A package that release-please's settings list. */
export interface ListedPackage {
  dir: string;
  /** The name in its tags, if the settings give one. */
  component: string | null;
  excluded: string[];
  hasTags: boolean;
}

/** Null in a repository without these settings. */
export function releasePleasePackages(files: WorkTree): ListedPackage[] | null {
  const file = files.open(join(files.root, "release-please-config.json"));
  if (!file?.at("packages")) return null;
  return file.keys("packages").map((key) => {
    const place = (name: string) => (file.at("packages", key, name) ? ["packages", key] : []);
    const setting = (name: string) => [...place(name), name];
    return {
      dir: key.replace(/^\.(?:\/|$)|\/$/g, ""),
      component: file.string(...setting("component")) ?? file.string(...setting("package-name")),
      excluded: file.strings(...setting("exclude-paths")),
      hasTags: file.at(...setting("skip-github-release"))?.value !== true,
    };
  });
}

/** How the tool that released the projects so far ties their versions together. */
export function adoptBump(files: WorkTree): WrittenBump {
  const changesets = readChangesetSettings(files, files.root);
  const please = files.open(join(files.root, "release-please-config.json"));
  const plugins = (please?.keys("plugins") ?? []).map((at) => ({
    type: please?.string("plugins", at) ?? please?.string("plugins", at, "type") ?? "",
    components: please?.strings("plugins", at, "components") ?? [],
  }));
  const fixed = [
    ...(changesets?.fixed ?? []),
    ...plugins.filter(({ type }) => type === "linked-versions").map(({ components }) => components),
  ];
  const linked = changesets?.linked ?? [];
  const releasesAll =
    plugins.some(({ type }) => /^(?:node|cargo)-workspace$/.test(type)) ||
    (!changesets && !please && files.open(join(files.root, "lerna.json")) !== null);
  return {
    ...(releasesAll && { dependents: "all" }),
    ...(changesets?.releasesAllDependents && { dependents: "runtime" }),
    ...(fixed.length > 0 && { fixed }),
    ...(linked.length > 0 && { linked }),
  };
}
