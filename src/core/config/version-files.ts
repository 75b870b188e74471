import { normalizePath } from "../text/path.js";
import { quote } from "../text/words.js";
import type { VersionFileConfig } from "./config.js";
import type { SettingReader } from "./reader.js";
import type { WrittenConfig } from "./settings.js";
import type { Path } from "./source.js";

export function resolveVersionFiles(
  settings: WrittenConfig["version-files"] = [],
  at: Path,
  read: SettingReader,
): VersionFileConfig[] {
  return settings.map((item, index) => {
    const written = typeof item === "string" ? { path: item } : item;
    const { line = null, count = 1 } = written;
    const keep = written.path.startsWith("!");
    const path = normalizePath(written.path.slice(keep ? 1 : 0));
    if (/^(?:[a-z]:)?\//i.test(path)) {
      read.fail(
        [...at, index],
        `${quote(written.path)} is an absolute path`,
        "name a file of the repository, from the configuration's folder",
      );
    }
    const pattern = read.pattern(written.pattern, [...at, index, "pattern"], "dgm");
    // With an empty alternative the pattern always matches, which tells how many groups it has.
    if (pattern && new RegExp(`${pattern.source}|`, pattern.flags).exec("")?.length === 1) {
      read.fail(
        [...at, index, "pattern"],
        "the pattern has no group",
        `put parentheses around the version, as in 'version = "(.+?)"'`,
      );
    }
    if (line !== null && pattern)
      read.fail([...at, index, "line"], "there is both a line and a pattern", "remove one");
    if (line !== null && !/\{(?:version|major|minor|patch)\}/.test(line)) {
      read.fail(
        [...at, index, "line"],
        "the line has no placeholder",
        "write {version} in place of the version, or {major}, {minor} and {patch} for its parts",
      );
    }
    if (keep && (line !== null || pattern))
      read.fail([...at, index], 'a path with "!" takes no line or pattern', "give the path alone");
    return { path, keep, pattern, line, count };
  });
}
