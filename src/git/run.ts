import { existsSync } from "node:fs";
import { errorCode, MkchlogError } from "../core/diagnostics/error.js";
import { findProgram } from "./find-program.js";

// Writing to a pipe, git otherwise flushes after every commit.
const ENV = { GIT_FLUSH: "0" };

export interface GitResult {
  ok: boolean;
  stdout: Buffer;
  stderr: string;
}

/** Runs git and returns its result, also a failure; throws only when git cannot be started. */
export async function tryGit(
  cwd: string,
  args: string[],
  input?: string | Buffer,
  env?: Record<string, string>,
): Promise<GitResult> {
  const chunks: Buffer[] = [];
  const result = await streamGit(cwd, args, input, (chunk) => void chunks.push(chunk), env);
  return { ...result, stdout: Buffer.concat(chunks) };
}

/** Runs git and returns its output without the last line end. */
export async function git(
  cwd: string,
  args: string[],
  input?: string | Buffer,
  env?: Record<string, string>,
): Promise<string> {
  return (await gitBytes(cwd, args, input, env)).toString().replace(/\n$/, "");
}

/** Like `git`, but returns the exact bytes, for output that may not be UTF-8. */
export async function gitBytes(
  cwd: string,
  args: string[],
  input?: string | Buffer,
  env?: Record<string, string>,
): Promise<Buffer> {
  const { ok, stdout, stderr } = await tryGit(cwd, args, input, env);
  if (!ok) throw gitFailed(args, stderr);
  return stdout;
}

/** Like `git`, but returns null if git exits with an error. */
export async function gitOrNull(cwd: string, args: string[]): Promise<string | null> {
  const { ok, stdout } = await tryGit(cwd, args);
  return ok ? stdout.toString().replace(/\n$/, "") : null;
}

/** Hands git's output to `onChunk` as it arrives. Returning "stop" ends git early. */
export async function streamGit(
  cwd: string,
  args: string[],
  input: string | Buffer | undefined,
  onChunk: (chunk: Buffer) => Promise<"stop" | undefined> | "stop" | undefined,
  env?: Record<string, string>,
): Promise<{ ok: boolean; stderr: string }> {
  // Loaded late: a commit that the hook accepts needs no process.
  const { execa } = await import("execa");
  const child = execa(gitProgram(cwd), args, {
    cwd,
    env: { ...ENV, ...env },
    reject: false,
    // Git ends when its pipe closes, and signal handlers would turn a full disk into a crash.
    cleanup: false,
    buffer: { stdout: false, stderr: true },
    ...(input === undefined ? { stdin: "ignore" } : { input }),
  });
  let stopped = false;
  try {
    for await (const chunk of child.stdout as AsyncIterable<Buffer>) {
      stopped = (await onChunk(chunk)) === "stop";
      if (stopped) break;
    }
  } catch (error) {
    // Without a pid, git never started. The result below then has the reason.
    if (child.pid !== undefined) {
      child.kill();
      throw error;
    }
  }
  if (stopped) child.kill();
  const result = await child;
  if (errorCode(result) === "ENOENT") throw cannotStart(cwd);
  return { ok: stopped || result.exitCode === 0, stderr: result.stderr };
}

/** Runs git on the user's terminal and returns its exit status. */
export async function runGitInteractively(cwd: string, args: string[]): Promise<number> {
  const { execa } = await import("execa");
  const result = await execa(gitProgram(cwd), args, { cwd, stdio: "inherit", reject: false });
  if (errorCode(result) === "ENOENT") throw cannotStart(cwd);
  return result.exitCode ?? 1;
}

/** The absolute path to start git with. */
export function gitProgram(cwd: string): string {
  const program = findProgram("git");
  if (program === null) throw cannotStart(cwd);
  return program;
}

export function gitFailed(args: string[], stderr: string): MkchlogError {
  const command = args.find((word) => /^[a-z-]+$/.test(word) && !word.startsWith("-")) ?? "";
  return new MkchlogError(
    "git-failed",
    `git ${command} failed: ${stderr.trim().replace(/^fatal: /, "")}`,
    "fix the problem that git reports, and try again",
  );
}

function cannotStart(cwd: string): MkchlogError {
  return existsSync(cwd)
    ? new MkchlogError(
        "no-git",
        "git was not found",
        "install git 2.31 or later and put it on PATH",
      )
    : new MkchlogError("file-access", `the folder ${cwd} does not exist`, "check the path");
}
