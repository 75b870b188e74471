import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const BIN = fileURLToPath(new URL("../bin/mkchlog.cjs", import.meta.url));

/** A failure whose message says all that the user needs. */
export class JobError extends Error {}

export const say = (text) => process.stderr.write(`${text}\n`);

/** Starts a program without a shell. */
export function run(program, args, { env, input } = {}) {
  const options = { encoding: "utf8", maxBuffer: Infinity, input, env: { ...process.env, ...env } };
  const result = spawnSync(program, args, options);
  if (result.error) throw new JobError(`cannot run ${program}: ${result.error.message}`);
  return result;
}

export function git(args, options) {
  const { status, stdout, stderr } = run("git", args, options);
  if (status !== 0) throw new JobError(`git ${args.join(" ")} failed:\n${stderr}`);
  return stdout.trimEnd();
}

export const gitLines = (args, options) => git(args, options).split("\n").filter(Boolean);

export function mkchlog(args) {
  const result = run(process.execPath, [BIN, ...args]);
  // Nothing to release is no error for this job.
  process.stderr.write(
    result.stderr.replace(/error: (nothing to release.*\n)(?: +hint: .*\n)?/, "$1"),
  );
  return result;
}
