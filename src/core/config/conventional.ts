import { usesGroups } from "../text/pattern.js";
import type { ConventionalConfig } from "./config.js";
import type { SettingReader } from "./reader.js";
import type { WrittenConventional } from "./settings.js";

export function resolveConventional(
  settings: WrittenConventional = {},
  read: SettingReader,
): ConventionalConfig {
  const at = (...path: (string | number)[]) => ["conventional", ...path];
  const section = (key: `${"other" | "merges" | "reverts"}-section`) =>
    read.section(settings[key], at(key));
  const pattern = read.pattern(settings.pattern, at("pattern"));
  if (pattern && !/\(\?<(title|subject|description)>/.test(pattern.source)) {
    read.fail(
      at("pattern"),
      "the pattern has no group named title",
      "for example: '^\\[(?<type>\\w+)\\] (?<title>.+)$'",
    );
  }
  return {
    pattern,
    replacements: read.replacements(settings.replacements, at("replacements")),
    matchers: (settings.matchers ?? []).map((matcher, index) => {
      const test = (key: "message" | "subject" | "body" | "trailer" | "author") =>
        read.pattern(matcher[key], at("matchers", index, key));
      const commit = matcher.commit?.toLowerCase() ?? null;
      if (commit !== null && !/^[\da-f]{7,64}$/.test(commit))
        read.fail(
          at("matchers", index, "commit"),
          "this is not a commit id",
          "give at least 7 of its characters",
        );
      return {
        commit,
        subject: test("subject"),
        body: test("body"),
        trailer: test("trailer"),
        author: test("author"),
        message: test("message"),
        conventional: matcher.conventional ?? null,
        breaking: matcher.breaking ?? null,
        section:
          matcher.message !== undefined && matcher.section && usesGroups(matcher.section)
            ? matcher.section
            : read.section(matcher.section, at("matchers", index, "section")),
        scope: matcher.scope ?? null,
        defaultScope: matcher["default-scope"] ?? null,
        skip: matcher.skip ?? false,
      };
    }),
    otherSection: section("other-section"),
    mergesSection: section("merges-section"),
    revertsSection: section("reverts-section"),
    splitSquash: settings["split-squash"] ?? false,
    splitLines: settings["split-lines"] ?? false,
    strict: settings.strict ?? false,
    skipBreaking: settings["skip-breaking"] ?? false,
    breakingKeywords: settings["breaking-keywords"] ?? ["BREAKING CHANGE", "BREAKING-CHANGE"],
    skippedTypes: ["build", "chore", "ci", "docs", "perf", "refactor", "revert", "style", "test"],
  };
}
