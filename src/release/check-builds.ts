import { posix } from "node:path";
import { parseVersion } from "../core/model/version.js";
import { listSome, commandWord } from "../core/text/words.js";
import { modulePathFor } from "../packages/go.js";
import type { OtherLockfile } from "../packages/manifest.js";
import type { Releases } from "./plan/choose.js";

export type Problems = [message: string, hint: string][];

export function checkLockfiles(stale: readonly OtherLockfile[]): Problems {
  if (stale.length === 0) return [];
  const names = listSome(
    stale.map(({ name }) => name),
    5,
  );
  const message = `${names} would be out of date, so a frozen install would fail at the tag`;
  return [[message, lockfileHint(stale)]];
}

/** Names the `--run` that updates them all. */
export function lockfileHint(stale: readonly OtherLockfile[]): string {
  const commands = stale.map(({ name, command }) => {
    const dir = posix.dirname(name);
    return dir === "." ? command : `(cd ${commandWord(`./${dir}`)} && ${command})`;
  });
  return `release with: --run ${commandWord(commands.join(" && "))}`;
}

/** Go finds the major version in the module's path, and refuses a tag with another one. */
export function checkGoModules(releases: Releases): Problems {
  return [...releases].flatMap(([{ goModule, final }, { version, tag }]): Problems => {
    const [major] = parseVersion(version)?.numbers ?? [];
    if (!goModule || major === undefined || tag !== goModule.tagPrefix + version) return [];
    const { file, path, majors } = goModule;
    // A program that is not installed through Go may have passed v2 long ago.
    const hasIgnoredIt = Math.max(...majors) < 2 && (final?.version.numbers[0] ?? 0) >= 2;
    if (majors.includes(major) || hasIgnoredIt) return [];
    const [first = 0] = majors;
    return [
      [
        `Go would refuse the tag ${tag}, because ${file} has the module path ${path}`,
        first > major
          ? `name a version that fits it: mkchlog release ${first}.0.0`
          : `change the path to ${modulePathFor(path, major)} in ${file} and in the imports, and commit that`,
      ],
    ];
  });
}
