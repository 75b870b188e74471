// npm run bench -- [hooks] [large] [million] [limits] [REPOSITORY]...   (default: hooks large)
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { history } from "./histories.mjs";
import { AWKWARD_MESSAGES, REFUSED_MESSAGES, REFUSED_SETTINGS } from "./limits.mjs";
import { peakMemory, race, run } from "./measure.mjs";

const work = fileURLToPath(new URL(".work", import.meta.url));
const bin = fileURLToPath(new URL("../bin/mkchlog.cjs", import.meta.url));
const PEERS = [
  "@commitlint/cli@20",
  "@commitlint/config-conventional@20",
  "git-cliff",
  "conventional-changelog@7",
  "conventional-changelog-angular",
];

mkdirSync(work, { recursive: true });
writeFileSync(join(work, "empty.cjs"), "");
const empty = { name: "empty Node script", argv: ["node", join(work, "empty.cjs")] };
const mkchlog = (cwd, ...args) => ({
  name: `mkchlog ${args.join(" ")}`,
  argv: ["node", bin, ...args],
  cwd,
});
const gitLog = (cwd, ...args) => ({
  name: `git log ${args.join(" ")}`.trim(),
  argv: ["git", "log", "-z", "--format=%H %P%n%aN%n%aE%n%aI%n%B", ...args],
  cwd,
  // As mkchlog runs it; this is git's faster way.
  env: { GIT_FLUSH: "0" },
});

const bareLoop = (job) => ({
  ...job,
  name: "bare Node loop over that",
  argv: ["node", fileURLToPath(new URL("bare-loop.cjs", import.meta.url)), ...job.argv],
});

/** Prints each job's median, its ratio to the first `baselines` jobs together, and its memory. */
function compare(title, jobs, { rounds, baselines = 1 }) {
  const times = race(jobs, rounds);
  const base = times.slice(0, baselines).reduce((sum, time) => sum + time);
  console.log(`\n${title} (median of ${rounds})`);
  jobs.forEach((job, index) => {
    const ratio = index < baselines ? "" : `${(times[index] / base).toFixed(2)}x`;
    const memory = `${peakMemory(job)?.toFixed(0) ?? "?"} MiB`;
    console.log(
      `  ${job.name.padEnd(36)}${times[index].toFixed(0).padStart(7)} ms${ratio.padStart(9)}${memory.padStart(10)}`,
    );
  });
}

/** Where the other tools are. They stay out of the package's own dependencies. */
function peers() {
  const dir = join(work, "peers");
  if (!existsSync(join(dir, "node_modules")))
    run({ argv: ["npm", "install", "--prefix", dir, ...PEERS], env: process.env });
  return dir;
}

const peer = (name, cwd, ...args) => ({
  name,
  argv: [join(peers(), "node_modules/.bin", name), ...args],
  cwd,
});

function git(cwd, args, input) {
  const argv = ["git", "-c", "user.name=A", "-c", "user.email=a@example.com", ...args];
  return run({ argv, cwd, input }).stdout.trim();
}

function hooks() {
  const cwd = mkdtempSync(join(tmpdir(), "mkchlog-bench-"));
  const message =
    "feat: add export\n\nchangelog:\n  section: features\n  title: Export to CSV\n  title-is-enough: true\n";
  git(cwd, ["init", "-q"]);
  run(mkchlog(cwd, "install-hooks"));
  for (let index = 0; index <= 10; index++) git(cwd, ["commit", "--allow-empty", "-m", message]);
  const file = join(cwd, ".git/COMMIT_EDITMSG");
  const [local, remote] = git(cwd, ["rev-parse", "HEAD", "HEAD~10"]).split("\n");
  const refs = `refs/heads/main ${local} refs/heads/main ${remote}\n`;
  const jobs = [
    empty,
    { name: "commit-msg hook", argv: [".git/hooks/commit-msg", file], cwd },
    {
      name: "pre-push hook, 10 commits",
      argv: [".git/hooks/pre-push", "origin", "url"],
      cwd,
      input: refs,
    },
    {
      ...peer("commitlint", peers(), "--extends", "@commitlint/config-conventional"),
      input: message,
    },
  ];
  compare("Hooks", jobs, { rounds: 41 });
  rmSync(cwd, { recursive: true });
}

async function whole(commits, entryEvery, rounds) {
  const cwd = await history(work, commits, entryEvery);
  const title = `${commits.toLocaleString("en")} commits, 1 in ${entryEvery} with an entry`;
  const jobs = [
    gitLog(cwd),
    bareLoop(gitLog(cwd)),
    mkchlog(cwd, "check", "..HEAD"),
    mkchlog(cwd, "gen", "--all"),
    mkchlog(cwd, "gen", "--all", "--format=json"),
  ];
  compare(title, jobs, { rounds });
  return cwd;
}

async function million() {
  const dirs = [await history(work, 100_000, 10), await history(work, 1_000_000, 10)];
  for (const make of [
    gitLog,
    (cwd) => mkchlog(cwd, "check", "..HEAD"),
    (cwd) => mkchlog(cwd, "gen", "--all"),
  ])
    compare(
      "100,000 commits, then 1,000,000",
      dirs.map((cwd) => make(cwd)),
      { rounds: 5 },
    );
}

function limits() {
  const cwd = mkdtempSync(join(tmpdir(), "mkchlog-bench-"));
  const env = { NODE_OPTIONS: "--max-old-space-size=512" };
  const refusals = (inputs, status, ...args) =>
    Object.entries(inputs).map(([name, text]) => {
      writeFileSync(join(cwd, name), text);
      return { ...mkchlog(cwd, ...args, name), name, env, statuses: [status] };
    });
  const jobs = [
    ...refusals(REFUSED_MESSAGES, 1, "check", "--message"),
    ...refusals(REFUSED_SETTINGS, 2, "gen", "--config"),
  ];
  compare("Refusals, with a heap of 512 MiB", [empty, ...jobs], { rounds: 5 });

  git(cwd, ["init", "-q"]);
  for (const [name, make] of Object.entries(AWKWARD_MESSAGES)) {
    const sizes = [250_000, 1_000_000].map((size) => {
      git(cwd, ["commit", "-q", "--allow-empty", "-F", "-"], make(size));
      const job = mkchlog(cwd, "gen", "--strict", git(cwd, ["rev-parse", "HEAD"]) + "^!");
      return { ...job, name: `${size / 1000} kB`, env };
    });
    compare(`gen on a message of ${name}`, sizes, { rounds: 5 });
  }
  rmSync(cwd, { recursive: true });
}

async function large() {
  const cwd = await whole(100_000, 10, 9);
  compare(
    "The last release of that history",
    [empty, gitLog(cwd, "HEAD~85..HEAD"), mkchlog(cwd, "gen")],
    { rounds: 21, baselines: 2 },
  );
  await whole(100_000, 1, 9);
}

/** A repository of the user's, read as Conventional Commits so that the peers can compete. */
function repository(cwd) {
  const config = join(work, "conventional.yml");
  writeFileSync(config, "conventions: [conventional]\n");
  const jobs = [
    empty,
    gitLog(cwd),
    { ...mkchlog(cwd, "gen", "--all", "--config", config), name: "mkchlog gen --all" },
    peer("git-cliff", cwd, "--offline"),
    peer("conventional-changelog", cwd, "--preset", "angular", "--release-count", "0", "--stdout"),
  ];
  compare(cwd, jobs, { rounds: 9, baselines: 2 });
}

const SUITES = { hooks, large, million, limits };
console.log(
  `${cpus().length} x ${cpus()[0].model}, Node ${process.version}, ${run({ argv: ["git", "--version"] }).stdout.trim()}`,
);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : ["hooks", "large"]) {
  await (Object.hasOwn(SUITES, name)
    ? SUITES[name]()
    : repository(resolve(process.env.INIT_CWD ?? "", name)));
}
