import { statSync } from "node:fs";
import { join, parse } from "node:path";
import { MARKDOWN_EXTENSIONS, OTHER_EXTENSIONS } from "./format.js";
import { listFolder, readText } from "../files/plan.js";

export const DEFAULT_CHANGELOG = "CHANGELOG.md";

/** The usual names of a changelog, the most certain first. */
const NAMES = ["changelog", "changes", "history", "news", "releasenotes", "releases"];
const RELEASE_LINE = /^[#=*<[ ]*(?:[\w@/>-]+[ :]+){0,5}[[(]?v?(?:\d+\.\d+|\d{4}-\d\d-\d\d)/m;

/** The name of the changelog that a folder has, in any letter case and format; null if it has none. */
export function findChangelog(folder: string): string | null {
  const names = listFolder(folder);
  if (names.includes(DEFAULT_CHANGELOG)) return DEFAULT_CHANGELOG;
  const candidates = names.flatMap((name) => {
    const path = join(folder, name);
    if (!isChangelogName(name) || !statSync(path, { throwIfNoEntry: false })?.isFile()) return [];
    const position = positionOf(name);
    const isMarkdown = MARKDOWN_EXTENSIONS.includes(parse(name.toLowerCase()).ext);
    // A news.md may as well be a page of a web site, and a RELEASES.md a guide for maintainers.
    const text = readText(path);
    const hasReleases = RELEASE_LINE.test(text);
    const isNew = isMarkdown && !text.trim().includes("\n");
    if (!hasReleases && !isNew && position > NAMES.indexOf("changes")) return [];
    return { name, rank: position + NAMES.length * ((hasReleases ? 0 : 2) + (isMarkdown ? 0 : 1)) };
  });
  return candidates.sort((a, b) => a.rank - b.rank)[0]?.name ?? null;
}

/** As `findChangelog`, for the top of a repository, whose changelog may be among its documentation. */
export function findMainChangelog(root: string): string | null {
  const inDocs = (folder: string) => {
    const name = findChangelog(join(root, folder));
    const path = `${folder}/${name ?? ""}`;
    return name !== null && RELEASE_LINE.test(readText(join(root, path))) ? path : null;
  };
  return findChangelog(root) ?? inDocs("docs") ?? inDocs("doc");
}

export function isChangelogName(name: string): boolean {
  const { ext } = parse(name.toLowerCase());
  const isText = [...MARKDOWN_EXTENSIONS, "", ".txt"].includes(ext) || OTHER_EXTENSIONS.has(ext);
  return isText && positionOf(name) >= 0;
}

function positionOf(name: string): number {
  return NAMES.indexOf(parse(name.toLowerCase()).name.replace(/[-_]/g, ""));
}
