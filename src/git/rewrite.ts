import { isUtf8 } from "node:buffer";
import { asWindows1252 } from "../core/text/windows-1252.js";
import { decodeMixed } from "../files/decode.js";
import { PLAIN_LOG } from "./log.js";
import type { Repo } from "./repo.js";
import { git, gitBytes, gitOrNull } from "./run.js";

export interface Copies {
  /** The id of each copy, by the id of its original. */
  ids: Map<string, string>;
  /** How many signed commits have a copy that is not signed. */
  unsigned: number;
}

const SIGNATURE = /^gpgsig(?:-sha256)? .*\n(?: .*\n)*/gm;

/**
 * Copies the commits that get a new message, and their descendants. `shas` lists parents first.
 * This only adds objects: no ref moves, and no hook runs.
 */
export async function copyCommits(
  repo: Repo,
  shas: readonly string[],
  messages: ReadonlyMap<string, string>,
): Promise<Copies> {
  const signs =
    (await gitOrNull(repo.root, ["config", "--type=bool", "commit.gpgSign"])) === "true";
  const copies: Copies = { ids: new Map(), unsigned: 0 };
  // A message may name an earlier commit, as that of a revert does.
  const withNewIds = (text: string) =>
    text.replace(/\b[0-9a-f]{7,64}\b/g, (id) => {
      for (const [old, copy] of copies.ids) if (old.startsWith(id)) return copy.slice(0, id.length);
      return id;
    });

  for (const sha of shas) {
    // Latin-1 has one character for each byte, so text in any encoding stays as it is.
    const bytes = await readOriginal(repo, ["cat-file", "commit", sha]);
    const [original = "", body = ""] = bytes.toString("latin1").split(/(?<=\n)\n(.*)/s);
    let header = original.replace(/(?<=^parent )\w+/gm, (id) => copies.ids.get(id) ?? id);
    let message = messages.get(sha);
    if (header === original && message === undefined) continue;

    if (signs) {
      copies.ids.set(sha, await writeSigned(repo, sha, header, message, withNewIds));
      continue;
    }
    if (header.search(SIGNATURE) >= 0) copies.unsigned++;
    header = header.replace(SIGNATURE, "");
    if (message !== undefined && (/^encoding /m.test(header) || !isUtf8(bytes))) {
      const people = "author %an <%ae> %ad%ncommitter %cn <%ce> %cd";
      const lines = asBytes(await describe(repo, sha, people));
      header = header.replace(/^author .*\ncommitter .*/m, () => lines);
      header = header.replace(/^encoding .*\n/m, "");
    }
    message = withNewIds(message === undefined ? body : asBytes(message));
    const args = ["hash-object", "-t", "commit", "-w", "--stdin"];
    copies.ids.set(sha, await git(repo.root, args, Buffer.from(`${header}\n${message}`, "latin1")));
  }
  return copies;
}

/** Whoever signs becomes the committer, because forges check a signature against that address. */
async function writeSigned(
  repo: Repo,
  sha: string,
  header: string,
  message: string | undefined,
  withNewIds: (text: string) => string,
): Promise<string> {
  const fields = await describe(repo, sha, "%T%x00%an%x00%ae%x00@%ad%x00@%cd%x00%B");
  const [tree = "", name = "", email = "", date = "", committed = "", old = ""] =
    fields.split("\0");
  const parents = (header.match(/(?<=^parent )\w+/gm) ?? []).flatMap((id) => ["-p", id]);
  const args = ["-c", "i18n.commitEncoding=UTF-8", "commit-tree", "-S", ...parents, tree];
  return git(repo.root, args, withNewIds(message ?? old), {
    GIT_AUTHOR_NAME: name,
    GIT_AUTHOR_EMAIL: email,
    GIT_AUTHOR_DATE: date,
    GIT_COMMITTER_DATE: committed,
  });
}

async function describe(repo: Repo, sha: string, format: string): Promise<string> {
  const args = [...PLAIN_LOG, "-1", "--date=raw", `--pretty=format:${format}`, sha, "--"];
  return asWindows1252(decodeMixed(await readOriginal(repo, args)));
}

function readOriginal(repo: Repo, args: string[]): Promise<Buffer> {
  return gitBytes(repo.root, ["--no-replace-objects", ...args]);
}

function asBytes(text: string): string {
  return Buffer.from(text).toString("latin1");
}
