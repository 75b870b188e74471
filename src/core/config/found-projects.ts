import { addTo } from "../model/groups.js";
import { matchesWildcards } from "../text/wildcards.js";
import type { ProjectConfig } from "./config.js";
import type { SettingReader } from "./reader.js";
import type { Source } from "./source.js";

export function hasWildcard({ dirs }: Pick<ProjectConfig, "dirs">): boolean {
  return dirs.some((dir) => dir.includes("*"));
}

/** Replaces each entry that has a `*` with a project for each package there that no other entry has. */
export function expandWildcards(
  written: readonly ProjectConfig[],
  read: SettingReader,
  findPackages: Source["findPackages"],
): ProjectConfig[] {
  const taken = new Set(written.flatMap((one) => (hasWildcard(one) ? [] : one.dirs)));
  const list = written.flatMap((entry): ProjectConfig[] => {
    if (!hasWildcard(entry)) return [entry];
    assertGeneral(entry, read);
    if (!findPackages) {
      return read.fail(
        ["projects", entry.name, "dirs"],
        "a * in dirs needs the files of a repository",
        "read the settings with loadConfig, or list each project",
      );
    }
    const isWanted = matchesWildcards(["**", ...entry.dirs.filter((dir) => dir.startsWith("!"))]);
    const packages = entry.dirs.flatMap((dir) => (dir.startsWith("!") ? [] : findPackages(dir)));
    return packages.flatMap(({ dir, name: packageName, ...found }) => {
      if (taken.has(dir) || !isWanted(dir)) return [];
      taken.add(dir);
      const name = dir.slice(dir.lastIndexOf("/") + 1).normalize();
      return { ...entry, name, dirs: [dir], packageName, found };
    });
  });

  const byName = new Map<string, ProjectConfig[]>();
  for (const one of list)
    for (const name of [one.name, one.packageName ?? ""]) addTo(byName, name.toLowerCase(), one);
  return list.map((one) =>
    one.found && byName.get(one.name.toLowerCase())?.some((other) => other !== one)
      ? { ...one, name: one.dirs.join().replaceAll("/", "-") }
      : one,
  );
}

function assertGeneral(entry: ProjectConfig, read: SettingReader): void {
  const [key] =
    Object.entries({
      package: entry.packageName,
      "tag-pattern": entry.tagPattern,
      "version-files": entry.versionFiles[0],
    }).find(([, value]) => value) ?? [];
  if (key === undefined) return;
  read.fail(
    ["projects", entry.name, key],
    `${key} is about one project, but the * in dirs stands for several`,
    "give that project an entry of its own, beside this one",
  );
}
