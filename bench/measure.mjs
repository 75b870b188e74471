// Times whole processes side by side.
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync } from "node:fs";
import { devNull } from "node:os";

/** Without the user's git settings, and without certificates that would double Node's start. */
export const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(GIT_|GITHUB_|GITLAB_|NODE_)/.test(name)),
  ),
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
};

export function run(
  { argv: [command, ...args], cwd, env, input, statuses = [0] },
  stdout = "pipe",
) {
  const stdio = [input === undefined ? "ignore" : "pipe", stdout, "pipe"];
  const result = spawnSync(command, args, {
    cwd,
    env: { ...ENV, ...env },
    input,
    stdio,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (!statuses.includes(result.status))
    throw new Error(`${command} ${args.join(" ")}: ${result.error ?? result.stderr}`);
  return result;
}

/** The median milliseconds of each job. They take turns, so that a busy moment hits all alike. */
export function race(jobs, rounds) {
  const sink = openSync(devNull, "w");
  const times = jobs.map(() => []);
  // Round 0 warms the caches.
  for (let round = 0; round <= rounds; round++) {
    jobs.forEach((job, index) => {
      const start = performance.now();
      run(job, sink);
      if (round > 0) times[index].push(performance.now() - start);
    });
  }
  closeSync(sink);
  return times.map((list) => list.sort((a, b) => a - b)[list.length >> 1]);
}

/** The peak memory of a job's largest process in MiB, where GNU time is there to tell. */
export function peakMemory(job) {
  if (process.platform !== "linux" || !existsSync("/usr/bin/time")) return null;
  const { stderr } = run({ ...job, argv: ["/usr/bin/time", "-f", "%M", ...job.argv] }, "ignore");
  return Number(stderr.trim().split("\n").at(-1)) / 1024;
}
