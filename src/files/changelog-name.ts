import { statSync } from "node:fs";
import { extname, join } from "node:path";
import { listFolder } from "./plan.js";

/** The usual names of a changelog, the most certain first. */
const NAMES = ["changelog", "changes", "history", "news", "releasenotes", "releases"];
const MARKDOWN = [".md", ".markdown", ".mdx", ".mkd", ".mdown"];
const PLAIN = ["", ".txt"];

/** The extensions that tell a format other than Markdown. */
export const FORMAT_OF_EXTENSION: Readonly<Partial<Record<string, string>>> = {
  ".rst": "reStructuredText",
  ".rest": "reStructuredText",
  ".adoc": "AsciiDoc",
  ".asciidoc": "AsciiDoc",
  ".org": "Org",
  ".html": "HTML",
  ".htm": "HTML",
  ".rdoc": "RDoc",
  ".pod": "Pod",
  ".textile": "Textile",
};

export function hasMarkdownExtension(path: string): boolean {
  return MARKDOWN.includes(extname(path).toLowerCase());
}

/** The files of a folder that are named like a changelog, in any letter case; Markdown first. */
export function changelogNames(folder: string): string[] {
  const ranked = listFolder(folder).flatMap((name) => {
    const extension = extname(name).toLowerCase();
    const stem = name.slice(0, name.length - extension.length);
    const rank = NAMES.indexOf(stem.toLowerCase().replace(/[-_]/g, ""));
    const isMarkdown = MARKDOWN.includes(extension);
    const known = isMarkdown || PLAIN.includes(extension) || extension in FORMAT_OF_EXTENSION;
    if (rank < 0 || !known || !statSync(join(folder, name), { throwIfNoEntry: false })?.isFile())
      return [];
    return { name, rank: rank + (isMarkdown ? 0 : NAMES.length) };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ name }) => name);
}
