import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Repo } from "./repo.js";
import { git } from "./run.js";

/** Gives `work` the repository with the files of a commit in a temporary folder. No hook runs. */
export async function withCheckout<Result>(
  repo: Repo,
  sha: string,
  work: (copy: Repo) => Promise<Result>,
): Promise<Result> {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), "mkchlog-")));
  try {
    const root = join(folder, "files");
    mkdirSync(root);
    const env = { GIT_INDEX_FILE: join(folder, "index"), GIT_LFS_SKIP_SMUDGE: "1" };
    const settings = [
      "core.sparseCheckout=false",
      "core.splitIndex=false",
      `core.hooksPath=${folder}`,
    ];
    const options = [
      `--git-dir=${repo.gitDir}`,
      `--work-tree=${root}`,
      ...settings.flatMap((one) => ["-c", one]),
    ];
    await git(
      root,
      [...options, "read-tree", "--no-recurse-submodules", "--reset", "-u", sha],
      undefined,
      env,
    );
    writeFileSync(join(root, ".git"), `gitdir: ${repo.gitDir}\n`);
    return await work({ ...repo, root, head: sha });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
