import { gitBytes } from "./run.js";

/** The content of each object, such as `HEAD:README.md`; null for one that is missing or not a file. */
export async function readBlobs(cwd: string, names: readonly string[]): Promise<(Buffer | null)[]> {
  if (names.length === 0) return [];
  const args = ["cat-file", "--batch=%(objecttype) %(objectsize)", "--follow-symlinks"];
  const stdout = await gitBytes(cwd, args, `${names.join("\n")}\n`);

  let offset = 0;
  return names.map(() => {
    const start = stdout.indexOf("\n", offset) + 1;
    const [, type, size] = /^(\w+) (\d+)\n$/.exec(stdout.toString("latin1", offset, start)) ?? [];
    offset = size === undefined ? start : start + Number(size) + 1;
    return type === "blob" ? stdout.subarray(start, offset - 1) : null;
  });
}
