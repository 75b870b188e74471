import { findProgram } from "./find-program.js";
import { gitFailed, gitProgram } from "./run.js";

export interface HookedRun {
  /** Stops git and the hook that it is running. */
  signal: AbortSignal;
  /** Gets what git and its hooks print. Without it, that text goes into the error. */
  onOutput?: ((text: string) => void) | undefined;
  /** More variables for git and its hooks. */
  env?: Record<string, string>;
}

/** Runs a git command that may wait for the user's hooks or for a signing program. */
export async function runWithHooks(
  cwd: string,
  args: string[],
  { input, env, signal, onOutput }: HookedRun & { input: string },
): Promise<void> {
  const { execa } = await import("execa");
  signal.throwIfAborted();
  const child = execa(gitProgram(cwd), args, {
    cwd,
    input,
    env,
    all: true,
    reject: false,
    cleanup: false,
  });
  if (onOutput) child.all.setEncoding("utf8").on("data", onOutput);
  const stop = () => void (child.pid !== undefined && stopProcessTree(child.pid));
  signal.addEventListener("abort", stop);
  // This also waits for the hook, which shares git's output. So it cannot change a file later.
  const { exitCode, all } = await child;
  signal.removeEventListener("abort", stop);
  signal.throwIfAborted();
  if (exitCode === 0) return;
  const silent = all.trim() === "";
  throw gitFailed(args, silent ? "a hook rejected it" : onOutput ? "see its output above" : all);
}

/** Git does not pass a signal on to a hook. A process group would, but it cannot ask for a passphrase. */
async function stopProcessTree(root: number): Promise<void> {
  const { execa } = await import("execa");
  const ps = findProgram("ps");
  const list =
    ps === null ? null : await execa(ps, ["-A", "-o", "pid=", "-o", "ppid="], { reject: false });
  const rows = list === null || list.failed ? [] : [...list.stdout.matchAll(/(\d+) +(\d+)/g)];
  const tree = new Set([root]);
  for (const parent of tree)
    for (const [, pid, ppid] of rows) if (Number(ppid) === parent) tree.add(Number(pid));
  for (const pid of tree) {
    try {
      process.kill(pid, "SIGTERM");
    } catch {
      // It has ended already.
    }
  }
}
