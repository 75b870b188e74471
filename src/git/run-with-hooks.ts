import { gitFailed, gitProgram } from "./run.js";
import { stopProcessTree } from "./stop.js";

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
  run: HookedRun & { input: string },
): Promise<void> {
  const { exitCode, all } = await runStoppable(cwd, gitProgram(cwd), args, run);
  if (exitCode === 0) return;
  const silent = all.trim() === "";
  throw gitFailed(
    args,
    silent ? "a hook rejected it" : run.onOutput ? "see its output above" : all,
  );
}

/** Runs a command line that the user typed. Returns how it failed, or null. */
export async function runShellCommand(
  cwd: string,
  line: string,
  run: HookedRun,
): Promise<string | null> {
  const result = await runStoppable(cwd, line, [], { ...run, input: "", shell: true });
  const { failed, exitCode, signal, all } = result;
  if (!failed) return null;
  const how = exitCode === undefined ? (signal ?? "no shell") : `exit status ${exitCode}`;
  return `with ${how}${run.onOutput || all.trim() === "" ? "" : `:\n${all.trimEnd()}`}`;
}

async function runStoppable(
  cwd: string,
  program: string,
  args: string[],
  { input, env, signal, onOutput, shell }: HookedRun & { input: string; shell?: true },
) {
  const { execa } = await import("execa");
  signal.throwIfAborted();
  const child = execa(program, args, {
    cwd,
    input,
    env,
    shell,
    all: true,
    reject: false,
    cleanup: false,
  });
  if (onOutput) child.all.setEncoding("utf8").on("data", onOutput);
  const stop = () => void (child.pid !== undefined && stopProcessTree(child.pid));
  signal.addEventListener("abort", stop);
  // This also waits for the hook, which shares git's output. So it cannot change a file later.
  const result = await child;
  signal.removeEventListener("abort", stop);
  signal.throwIfAborted();
  return result;
}
