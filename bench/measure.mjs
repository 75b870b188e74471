// Times whole processes side by side.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { devNull } from "node:os";

/**
 * @typedef {object} Job
 * @property {string} name
 * @property {string[]} argv
 * @property {string} [cwd]
 * @property {Record<string, string>} [env]
 * @property {string} [input] What it reads on stdin.
 * @property {() => void} [prepare] Runs before each run, and is not timed.
 * @property {number[]} [statuses] The exit statuses to expect; the default is 0.
 * @property {RegExp} [says] What it must print with a status other than 0. A crash has such a status too.
 * @property {number} [timeLimit] The seconds after which it is stopped.
 */

/** Without the user's git settings, and without certificates that would double Node's start. */
export const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(GIT_|GITHUB_|GITLAB_|NODE_|HUSKY|CI$)/.test(name),
    ),
  ),
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "Maintainer",
  GIT_AUTHOR_EMAIL: "maintainer@example.com",
  GIT_COMMITTER_NAME: "Maintainer",
  GIT_COMMITTER_EMAIL: "maintainer@example.com",
};

/** A job that takes longer than this is timed only once. */
const SLOW_MS = 10_000;
const GNU_TIME = "/usr/bin/time";

/** Runs a job once. Returns null if its time limit stopped it, and throws if it fails. */
export function run(job, stdout = "pipe") {
  const { argv, cwd, env, input, prepare, statuses = [0], says, timeLimit } = job;
  prepare?.();
  const start = performance.now();
  const result = spawnSync(argv[0], argv.slice(1), {
    cwd,
    env: { ...ENV, ...env },
    input,
    stdio: [input === undefined ? "ignore" : "pipe", stdout, "pipe"],
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    timeout: timeLimit && timeLimit * 1000,
  });
  const ms = performance.now() - start;
  if (result.error?.code === "ETIMEDOUT") return null;
  const { status, signal, error, stderr } = result;
  if (statuses.includes(status) && (status === 0 || says?.test(stderr)))
    return { ms, stdout: result.stdout, stderr };
  throw new Error(
    `${argv.join(" ")} ended with ${status ?? signal}: ${error?.message ?? stderr.slice(-2000)}`,
  );
}

/**
 * Each job's median time, peak memory and lines of output. The jobs take turns, so that a busy
 * moment hits all alike. `ms` is null for a job that reached its time limit.
 */
export function measure(jobs, rounds) {
  // The first run fills the caches.
  const results = jobs.map((job) => ({ job, first: run(job), times: [] }));
  for (let round = 0; round < rounds; round++) {
    for (const { job, first, times } of results)
      if (first && first.ms < SLOW_MS) times.push(run(unlimited(job), "ignore").ms);
  }
  return results.map(({ job, first, times }) => ({
    ...job,
    ms: first && (median(times) ?? first.ms),
    timedOnce: times.length === 0,
    mib: first && peakMemory(unlimited(job)),
    lines: first && first.stdout.split("\n").length - 1,
  }));
}

function unlimited(job) {
  return { ...job, timeLimit: undefined };
}

function median(list) {
  const sorted = list.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return sorted.length === 0 ? null : (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The peak memory of a job's largest process in MiB, or null without GNU time. */
function peakMemory(job) {
  if (process.platform !== "linux" || !existsSync(GNU_TIME)) return null;
  const { stderr } = run({ ...job, argv: [GNU_TIME, "-f", "\n%M", ...job.argv] }, "ignore");
  return Number(stderr.trim().split("\n").at(-1)) / 1024;
}
