// Generated histories: how the time grows, and rewriting a long changelog file.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { generateHistory } from "../generate.mjs";
import { mkchlog } from "../jobs.mjs";
import { measure, run } from "../measure.mjs";
import { number, printComparison, printTable, ratio, time } from "../report.mjs";

const BASE = { commits: 10_000, tags: 500, projects: 10 };
/** Ten times the input may take this many times as long. */
const MAX_GROWTH = 12;

export async function growth({ rounds, work }) {
  const base = await generateHistory(work, BASE);
  const rows = [];
  for (const [what, amount] of Object.entries(BASE)) {
    const large = await generateHistory(work, { ...BASE, [what]: amount * 10 });
    for (const args of [
      ["gen", "--all"],
      ["gen", "--all", "--project", "p0"],
      ["gen", "--latest"],
      ["check", "..HEAD"],
    ]) {
      const jobs = [base, large].map((cwd) => mkchlog(cwd, args, null));
      // Every generated commit is valid.
      const [before, after] = measure(
        jobs.map((job) => ({ ...job, statuses: [0] })),
        rounds,
      );
      const change = `${number(amount)} to ${number(amount * 10)} ${what}`;
      rows.push([change, before.name, time(before), time(after), ratio(after, before)]);
      if (after.ms <= before.ms * MAX_GROWTH) continue;
      console.error(`${before.name} takes over ${MAX_GROWTH} times as long from ${change}`);
      process.exitCode = 1;
    }
  }
  printTable("Ten times the input", ["input", "command", "before", "after", "ratio"], rows);
}

export async function insert({ rounds, work, scratch }) {
  const releases = BASE.tags * 10;
  const cwd = await generateHistory(work, { ...BASE, tags: releases });
  const all = (...flags) => mkchlog(cwd, ["gen", "--all", ...flags], null);
  const file = join(scratch, "CHANGELOG.md");
  const replace = (name, fileFlags, flags) => {
    // Every title differs, so each run has to write the file.
    const old = run(all(...fileFlags)).stdout.replaceAll("Better", "Older");
    const job = all("--insert", file, "--replace", ...flags);
    return { ...job, name, prepare: () => writeFileSync(file, old) };
  };
  const liquid = ["--style", "keepachangelog"];
  const jobs = [
    all(),
    replace("with `--insert --replace`", [], []),
    replace("the same, copying the form of a Keep a Changelog file", liquid, []),
    replace("the same, with `--style keepachangelog`", liquid, liquid),
  ];
  printComparison(`Rewriting ${number(releases)} releases`, measure(jobs, rounds));
}
