import { existsSync } from "node:fs";
import { join } from "node:path";
import type { WrittenBump, WrittenConfig } from "../../config/settings.js";
import type { Repo } from "../../git/repo.js";
import { listTags } from "../../git/tags.js";
import { compareVersions, parseVersion } from "../../model/version.js";
import { splitTagName } from "../../releases/tag-names.js";
import { compilePattern } from "../../text/pattern.js";
import type { ToolSettings } from "./tool-settings.js";

/** Converts the settings that decide git-cliff's releases and their versions. */
export function readReleaseSettings(tool: ToolSettings): WrittenConfig {
  const skipped = tool.pattern("git.skip_tags") || undefined;
  return {
    "tag-pattern": tagPattern(tool, skipped),
    "pre-releases": "separate",
    "skip-releases": skipped,
    "empty-releases": false,
    "keep-reverted": true,
    "keep-duplicates": true,
    "breaking-first": false,
    paths: pathsAt(tool, "git.include_paths"),
    "exclude-paths": pathsAt(tool, "git.exclude_paths"),
    bump: readBump(tool),
  };
}

/** Combines git-cliff's patterns with look-aheads. Without any, every tag is a release. */
function tagPattern(tool: ToolSettings, skipped: string | undefined): string {
  const [wanted, counted, ignored] = ["tag_pattern", "count_tags", "ignore_tags"].map((key) =>
    tool.pattern(`git.${key}`),
  );
  if (!counted && !ignored) return wanted || ".";
  // JavaScript takes a flag only for a whole pattern.
  const flag = /^\(\?[ims]+\)/;
  const flags = [wanted, counted, ignored, skipped].map((one) => flag.exec(one ?? "")?.[0]);
  const anywhere = (pattern: string) => `.*(?:${pattern.replace(flag, "")})`;
  const kept =
    (counted ? `(?=${anywhere(counted)})` : "") + (ignored ? `(?!${anywhere(ignored)})` : "");
  // A skipped tag ends a release even if it is ignored too.
  const test = skipped ? `(?:(?=${anywhere(skipped)})|${kept})` : kept;
  return `${flags.find(Boolean) ?? ""}^${test}${wanted ? anywhere(wanted) : ""}`;
}

/** git-cliff orders releases by their commits. Versions mostly give the same order. */
export async function inspectRepository(
  repo: Repo,
  pattern: string,
): Promise<{ settings: WrittenConfig; unconverted: string[] }> {
  const unconverted = [".cliffignore", ".git-blame-ignore-revs"]
    .filter((name) => existsSync(join(repo.root, name)))
    .map((name) => `${name}: git-cliff leaves out its commits; add them to skip-commits-list`);
  const isRelease = compilePattern(pattern);
  const tags = (await listTags(repo.root))
    .filter(({ name }) => isRelease.test(name))
    .map(({ name, date }) => ({ name, time: Date.parse(date), parts: splitTagName(name) }));
  const prefixes = new Set(tags.map(({ parts }) => parts?.prefix));
  if (prefixes.size > 1 || prefixes.has(undefined))
    return { settings: { "tag-order": "date" }, unconverted };

  tags.sort((a, b) => (a.parts && b.parts ? compareVersions(a.parts.version, b.parts.version) : 0));
  const late = tags.find(({ time }, index) => time > (tags[index + 1]?.time ?? time));
  if (late) {
    unconverted.push(
      `the order of releases: ${late.name} was tagged after a higher version, and is listed below it; "tag-order: date" changes that`,
    );
  }
  return { settings: {}, unconverted };
}

function pathsAt(tool: ToolSettings, key: string): string[] | undefined {
  const paths = tool.texts(key);
  return paths.length > 0 ? paths : undefined;
}

function readBump(tool: ToolSettings): WrittenBump {
  const minor = tool.pattern("bump.custom_minor_increment_regex");
  const initial = tool.text("bump.initial_tag") ?? "0.1.0";
  const first = parseVersion(initial)?.text;
  if (first === undefined) tool.reportUnconverted("bump.initial_tag", "it is not a plain version");
  tool.reportUnconverted(
    "bump.bump_type",
    'name the step each time, as in "mkchlog release minor"',
  );
  return {
    types: {
      major: tool.pattern("bump.custom_major_increment_regex"),
      minor: minor === undefined ? "^feat$" : `${minor}|^feat$`,
      none: tool.pattern("bump.no_increment_regex"),
    },
    "major-before-1": tool.flag("bump.breaking_always_bump_major") === false ? undefined : "major",
    "minor-before-1": tool.flag("bump.features_always_bump_minor") === false ? "patch" : undefined,
    "first-version": first ?? "0.1.0",
  };
}
