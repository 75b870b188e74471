import type { Config } from "../core/config/config.js";
import { resolveConfig } from "../core/config/resolve.js";
import type { WrittenConfig } from "../core/config/settings.js";
import type { ParsedMessage } from "../core/commit/read.js";
import type { Changelog } from "../core/model/changelog.js";
import { commitWithoutBody, hasTooManyEntries, toChangeEntries } from "../core/entries/change.js";
import { buildSections } from "../core/entries/sections.js";
import { checkOptions } from "./check-options.js";

/** The options of `buildChangelog`. */
export interface BuildOptions {
  /** The version of the release. Default: it is unreleased. */
  version?: string;
  /** Its date, as YYYY-MM-DD. */
  date?: string;
}

/**
 * Makes one release of parsed messages, given newest first, without git. An entry that names no
 * known section is left out; `validate` reports those.
 *
 * @example
 * const message = parseCommitMessage("Add export\n\nchangelog: {section: features, inherit: all}");
 * console.log(render(buildChangelog([message], {}, { version: "1.0.0" })));
 */
export function buildChangelog(
  messages: readonly (ParsedMessage & { sha?: string })[],
  settings?: Config | WrittenConfig,
  { version, date }?: BuildOptions,
): Changelog;
export function buildChangelog(
  messages: readonly (ParsedMessage & { sha?: string })[],
  settings?: Config | WrittenConfig,
  options: BuildOptions = {},
): Changelog {
  checkOptions("buildChangelog", options, { version: "string", date: "string" });
  const { version, date } = options;
  const config = resolveConfig(settings);
  const items = messages.flatMap(({ entries, sha = null, text, subject, body, trailers }) =>
    toChangeEntries(
      entries,
      hasTooManyEntries(entries, text)
        ? commitWithoutBody(sha, null, subject)
        : { sha, url: null, date: null, subject, body, trailers },
      [],
      config,
    ),
  );
  const sections = buildSections(items, config);
  const release = {
    version: version ?? null,
    tag: null,
    date: date ?? null,
    previousTag: null,
    compareUrl: null,
    sections,
  };
  return { schemaVersion: 1, repository: null, releases: [release] };
}
