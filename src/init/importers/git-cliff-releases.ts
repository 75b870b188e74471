import type { WrittenBump, WrittenConfig } from "../../core/config/settings.js";
import { parseVersion } from "../../core/model/version.js";
import type { ToolSettings } from "./tool-settings.js";

/** Converts the settings that decide git-cliff's releases and their versions. */
export function readReleaseSettings(tool: ToolSettings): WrittenConfig {
  const skipped = tool.pattern("git.skip_tags") || undefined;
  return {
    "tag-pattern": tagPattern(tool, skipped),
    "pre-releases": "separate",
    "release-date": "commit",
    "skip-releases": skipped,
    "empty-releases": false,
    "keep-reverted": true,
    "keep-duplicates": true,
    "breaking-first": false,
    paths: pathsAt(tool, "git.include_paths"),
    "exclude-paths": pathsAt(tool, "git.exclude_paths"),
    "max-commits": commitLimit(tool),
    submodules: tool.flag("git.recurse_submodules") === true ? true : undefined,
    bump: readBump(tool),
  };
}

function commitLimit(tool: ToolSettings): number | undefined {
  const limit = tool.peek("git.limit_commits");
  if (typeof limit !== "number" || !Number.isInteger(limit) || limit < 1) return undefined;
  tool.markConverted("git.limit_commits");
  return limit;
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

function pathsAt(tool: ToolSettings, key: string): string[] | undefined {
  const paths = tool.texts(key);
  return paths.length > 0 ? paths : undefined;
}

function readBump(tool: ToolSettings): WrittenBump {
  // git-cliff reads the type for the version even if it lists whole subjects.
  const wholeSubjects = tool.peek("git.conventional_commits") === false;
  const sizePattern = (size: string, ...usual: (string | false)[]) =>
    [tool.pattern(`bump.custom_${size}_increment_regex`), ...usual].filter(Boolean).join("|") ||
    undefined;
  const initial = tool.text("bump.initial_tag") ?? "0.1.0";
  const first = parseVersion(initial)?.text;
  if (first === undefined) tool.reportUnconverted("bump.initial_tag", "it is not a plain version");
  return {
    always: tool.oneOf("bump.bump_type", ...(["major", "minor", "patch"] as const)),
    types: {
      major: sizePattern("major", wholeSubjects && String.raw`^[^\s(:]+(?:\(.+\))?!:`),
      minor: sizePattern("minor", wholeSubjects ? String.raw`^feat(?:\(.+\))?:` : "^feat$"),
      none: tool.pattern("bump.no_increment_regex"),
    },
    "major-before-1": tool.flag("bump.breaking_always_bump_major") === false ? undefined : "major",
    "minor-before-1": tool.flag("bump.features_always_bump_minor") === false ? "patch" : undefined,
    "first-version": first ?? "0.1.0",
  };
}
