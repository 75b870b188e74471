import type { Tag } from "../core/model/commit.js";
import { git } from "./run.js";

const FORMAT =
  "--format=%(refname:strip=2) %(creatordate:iso-strict) %(objecttype) %(objectname) %(*objecttype) %(*objectname) %(committerdate:unix)%(*committerdate:unix)";

/** Every tag that leads to a commit. */
export async function listTags(cwd: string): Promise<Tag[]> {
  const output = await git(cwd, ["for-each-ref", FORMAT, "refs/tags"]);
  const tags = output.split("\n").map((line) => {
    const [name = "", date = "", type, sha = "", peeledType, peeledSha, time] = line.split(" ");
    const commitTime = time ? Number(time) : undefined;
    return { name, date, commitTime, type: peeledType || type, sha: peeledSha || sha };
  });

  // for-each-ref peels only once, and a tag may point at a tag.
  const nested = tags.filter(({ type }) => type === "tag");
  if (nested.length > 0) {
    const input = nested.map(({ sha }) => `${sha}^{}\n`).join("");
    const lines = (await git(cwd, ["cat-file", "--batch-check"], input)).split("\n");
    nested.forEach((tag, index) => ([tag.sha = "", tag.type] = lines[index]?.split(" ") ?? []));
  }
  return tags.filter(({ type }) => type === "commit");
}
