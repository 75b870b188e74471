import { insertIntoFile, type InsertChoices, type Insertion } from "../changelog-file/insert.js";
import type { Config } from "../core/config/config.js";
import { resolveConfig } from "../core/config/resolve.js";
import type { StyleName, WrittenConfig } from "../core/config/settings.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import type { Changelog } from "../core/model/changelog.js";
import { complete } from "../core/render/complete.js";
import { chooseTemplate } from "../config-file/load-template.js";
import type { MarkdownFormat } from "../core/render/render.js";
import { checkOptions } from "./check-options.js";
import { nameOptions } from "./name-options.js";

/** The options of `insertReleases`. */
export interface InsertOptions {
  /** As for `render`. Its header and footer start a changelog that is still empty. */
  config?: Config | WrittenConfig;
  /** Also rewrites the releases that the text has already. Default: false. */
  replace?: boolean;
  /** A built-in layout. Default: the configuration's template or style, or else the form of the text's newest releases. */
  style?: StyleName;
  /** The source of a Liquid template, in place of a style. */
  template?: string;
}

/**
 * Returns the text of a changelog file with the releases that it lacked. All other text stays as it
 * is. Entries without a version are not inserted; if there are no others, that is an error.
 *
 * @example
 * const { changelog } = await generate({ release: "auto" });
 * writeFileSync("CHANGELOG.md", insertReleases(readFileSync("CHANGELOG.md", "utf8"), changelog));
 */
export function insertReleases(
  oldText: string,
  changelog: Changelog,
  options: InsertOptions = {},
): string {
  checkOptions("insertReleases", options, {
    config: "object",
    replace: "boolean",
    style: "string",
    template: "string",
  });
  const config = resolveConfig(options.config);
  const template = chooseTemplate(config, options);
  const format = { config, heading: true, template, styleIsSet: options.style !== undefined };
  const old = Buffer.from(oldText);
  try {
    return insertVersions(old, complete(changelog), format, {
      replace: options.replace,
    }).bytes.toString();
  } catch (error) {
    throw nameOptions(error);
  }
}

/** Inserts the releases that have a version into the bytes of a file. @internal */
export function insertVersions(
  old: Buffer | null,
  changelog: Changelog,
  format: MarkdownFormat,
  choices: InsertChoices = {},
): Insertion {
  const releases = changelog.releases.filter(({ version }) => version !== null);
  if (releases.length === 0 && hasUnreleasedEntries(changelog)) {
    throw new MkchlogError(
      "invalid-option",
      "unreleased entries cannot be inserted without --release",
      "name their version with --release VERSION, or --release auto",
    );
  }
  return insertIntoFile(old, { ...changelog, releases }, format, choices);
}

/** @internal */
export function hasUnreleasedEntries({ releases }: Changelog): boolean {
  return releases.some(({ version, sections }) => version === null && sections.length > 0);
}
