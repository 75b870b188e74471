import { decodeMixed } from "../files/decode.js";
import { git, gitBytes } from "./run.js";

/** The lines that differ in one file, without their signs. */
export interface ChangedLines {
  /** From the compared folder. */
  path: string;
  removed: string[];
  added: string[];
}

/** A folder in two commits; "" is the top. */
export interface Comparison {
  folder: string;
  from: string;
  to: string;
}

const DIFF = ["-r", "--unified=0", "--diff-filter=M", "--no-renames", "--no-prefix", "--stdin"];

/** The modified text files of each comparison, from two git processes. */
export async function readChangedLines(
  cwd: string,
  comparisons: readonly Comparison[],
): Promise<ChangedLines[][]> {
  if (comparisons.length === 0) return [];
  const names = comparisons.map(({ folder, from, to }) => `${from}:${folder}\n${to}:${folder}\n`);
  const found = await git(cwd, ["cat-file", "--batch-check"], names.join(""));
  const trees = found.split("\n").map((line) => /^(\w+) tree /.exec(line)?.[1]);
  const pairs = comparisons.map((_, at) => {
    const [from, to] = [trees[at * 2], trees[at * 2 + 1]];
    return from && to && from !== to ? `${from} ${to}` : "";
  });
  const input = [...new Set(pairs)].map((pair) => pair && `${pair}\n`).join("");
  if (input === "") return pairs.map(() => []);

  const args = ["-c", "core.quotePath=false", "diff-tree", ...DIFF];
  const stdout = await gitBytes(cwd, args, input);
  const byPair = new Map<string, ChangedLines[]>();
  let [files, file, inHunks]: [ChangedLines[], ChangedLines | null, boolean] = [[], null, false];
  for (const line of decodeMixed(stdout).split("\n")) {
    if (/^\w{40,} \w{40,}$/.test(line)) byPair.set(line, (files = []));
    else if (line.startsWith("diff ")) inHunks = false;
    else if (line.startsWith("@@")) inHunks = true;
    else if (inHunks && /^[-+]/.test(line))
      file?.[line.startsWith("+") ? "added" : "removed"].push(line.slice(1));
    else if (line.startsWith("+++ "))
      files.push((file = { path: line.slice(4).replace(/\t$/, ""), removed: [], added: [] }));
  }
  return pairs.map((pair) => byPair.get(pair) ?? []);
}
