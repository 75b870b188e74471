import { decodeMixed } from "../files/decode.js";
import { PLAIN_LOG } from "./log.js";
import type { Repo } from "./repo.js";
import { revisionLines, type Revisions } from "./revisions.js";
import { gitBytes } from "./run.js";

/** What one commit changed in one file. */
export interface Patch {
  sha: string;
  subject: string;
  path: string;
  /** The removed and added lines, each with its sign. */
  lines: string[];
}

const DIFF = [
  "--unified=0",
  "--no-ext-diff",
  "--no-textconv",
  "--no-renames",
  "--no-prefix",
  "--text",
  "--root",
];

/** The changes to these files in a range, newest first. Merges are left out. */
export async function readPatches(
  repo: Repo,
  range: Revisions,
  paths: readonly string[],
): Promise<Patch[]> {
  if (range.tips.length === 0) return [];
  const log = [...PLAIN_LOG, ...DIFF, "--format=%x00%H%n%s", "--stdin"];
  const args = ["--literal-pathspecs", "-c", "core.quotePath=false", ...log];
  const input = `${[...revisionLines(range), "--", ...paths].join("\n")}\n`;
  const stdout = await gitBytes(repo.root, args, input);
  return decodeMixed(stdout)
    .split(/^\0/m)
    .flatMap((record) => {
      const [header = "", ...files] = record.split("\ndiff --git ");
      const [sha = "", subject = ""] = header.split("\n");
      return files.map((text) => ({
        sha,
        subject,
        path: /^\+\+\+ (.*?)\t?$/m.exec(text)?.[1] ?? "",
        lines: text.slice(text.indexOf("\n@@")).match(/^[-+].*/gm) ?? [],
      }));
    });
}
