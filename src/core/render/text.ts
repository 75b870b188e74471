import { markdownToText } from "../markdown/plain-text.js";
import type { Changelog } from "../model/changelog.js";
import { renderDocument, type MarkdownFormat } from "./render.js";

export { markdownToText };

/** A changelog as plain text. It goes through Markdown, so that styles and replacements apply. */
export function renderText(changelog: Changelog, format: MarkdownFormat): string {
  return markdownToText(renderDocument(changelog, { ...format, listOnly: true }));
}
