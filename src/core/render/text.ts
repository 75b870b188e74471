import { markdownToText } from "../markdown/plain-text.js";
import type { Changelog, Release, Repository } from "../model/changelog.js";
import { renderDocument, renderReleases, type MarkdownFormat } from "./render.js";

export { markdownToText };

/** A changelog as plain text. It goes through Markdown, so that styles and replacements apply. */
export function renderText(changelog: Changelog, format: MarkdownFormat): string {
  return markdownToText(renderDocument(changelog, { ...format, listOnly: true }));
}

/** One release as plain text, without the configuration's header and footer. */
export function renderReleaseText(
  release: Release,
  repository: Repository | null,
  format: MarkdownFormat,
): string {
  const changelog: Changelog = { schemaVersion: 1, repository, releases: [release] };
  return markdownToText(renderReleases(changelog, { ...format, listOnly: true }));
}
