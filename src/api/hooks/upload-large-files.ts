import { MkchlogError } from "../../core/diagnostics/error.js";
import { readStdin } from "../../files/stdin.js";
import { openRepo } from "../../git/repo.js";
import { runWithHooks } from "../../git/run-with-hooks.js";
import { git } from "../../git/run.js";
import { isLfsInstalled, otherHookUploads, usesLfs } from "../../hooks/install/lfs.js";

/**
 * Does the job of git-lfs's pre-push hook, which git-lfs silently leaves out where a hook exists.
 * `args` are those that git gave the hook: the remote and its URL.
 */
export async function uploadLargeFiles(
  args: readonly string[],
  onOutput: (text: string) => void,
): Promise<void> {
  if (!usesLfs(process.cwd()) || /^(?:1|true|yes|on)$/i.test(process.env.GIT_LFS_SKIP_PUSH ?? ""))
    return;
  const input = readStdin().toString().trim() || preCommitRef();
  if (input === "") return;
  const repo = await openRepo(process.cwd());
  if (await otherHookUploads(repo)) return;

  const [remote = process.env.PRE_COMMIT_REMOTE_NAME, url = remote] = args;
  const installed = await isLfsInstalled(repo.root);
  if (installed && remote && url) {
    const options = { input: `${input}\n`, onOutput, signal: new AbortController().signal };
    await runWithHooks(repo.root, ["lfs", "pre-push", remote, url], options);
  } else if (await addsLargeFiles(repo.root, input)) {
    throw new MkchlogError(
      "git-failed",
      `this push has Git LFS files that would not be uploaded, because ${installed ? "the pre-push hook does not pass on the remote's name" : "git-lfs was not found"}`,
      installed
        ? 'run: mkchlog install-hooks\nor, in a hook of your own, call: mkchlog hook pre-push "$@"'
        : "install git-lfs and put it on PATH",
    );
  }
}

/** The pre-commit framework reads git's lines itself, and passes one on in the environment. */
function preCommitRef(): string {
  const { PRE_COMMIT_LOCAL_BRANCH: local, PRE_COMMIT_REMOTE_BRANCH: remote } = process.env;
  if (local === undefined || remote === undefined) return "";
  return `${local} ${process.env.PRE_COMMIT_TO_REF ?? local} ${remote} ${"0".repeat(40)}`;
}

/** Whether a commit that no remote has adds an LFS pointer. */
async function addsLargeFiles(root: string, refLines: string): Promise<boolean> {
  const revisions = refLines.split("\n").map((line) => {
    const [local = "", , remote = ""] = line.trim().split(" ").slice(-3);
    return `${local}\n^${remote}\n`;
  });
  const search = ["-G^oid sha256:[0-9a-f]{64}$", "--diff-filter=AMR", "--text", "--no-textconv"];
  const args = ["log", "-1", "--format=%H", "--root", "--no-show-signature", ...search];
  const range = ["--ignore-missing", "--stdin", "--not", "--remotes", "--"];
  return (await git(root, [...args, ...range], revisions.join(""))) !== "";
}
