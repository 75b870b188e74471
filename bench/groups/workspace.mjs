// Planning the release of many packages that depend on each other.
import { mkdtempSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { generateWorkspace } from "../generate-workspace.mjs";
import { mkchlog } from "../jobs.mjs";
import { measure, run } from "../measure.mjs";
import { memory, number, printTable, ratio, time } from "../report.mjs";
import { changesetStatus, installTools } from "../tools.mjs";

const MAX_RATIO_TO_CHANGESETS = 2;
/** Ten times the packages may take this many times as long. */
const MAX_GROWTH = 10;
const MAX_MIB = 300;

export function workspace({ rounds, packages, work, scratch }) {
  const modules = installTools(work);
  const [large, small] = [packages, Math.ceil(packages / 10)].map((size) => ({
    size,
    cwd: generateWorkspace(mkdtempSync(join(scratch, "workspace-")), size),
  }));
  // mkchlog would read each entry twice there.
  const withChangesets = generateWorkspace(
    mkdtempSync(join(scratch, "workspace-")),
    packages,
    true,
  );
  const jobs = [
    { ...large, ...changesetStatus(modules, withChangesets) },
    ...[large, small].map((one) => ({
      ...one,
      ...mkchlog(one.cwd, ["release", "--dry-run"], null),
    })),
  ];
  const results = measure(jobs, rounds).map((one) => ({ ...one, gits: countGits(one, scratch) }));
  const [theirs, ours, tenth] = results;
  printTable(
    "A workspace",
    ["command", "packages", "time", "ratio", "MiB", "git processes"],
    results.map((one) => [
      one.name,
      number(one.size),
      time(one),
      ratio(one, theirs),
      memory(one),
      number(one.gits),
    ]),
  );

  const fail = (problem) => {
    console.error(`${ours.name} on ${number(packages)} packages ${problem}`);
    process.exitCode = 1;
  };
  if (ours.ms > theirs.ms * MAX_RATIO_TO_CHANGESETS)
    fail(`takes over ${MAX_RATIO_TO_CHANGESETS} times as long as ${theirs.name}`);
  if (ours.ms > tenth.ms * MAX_GROWTH)
    fail(`takes over ${MAX_GROWTH} times as long as on ${number(tenth.size)}`);
  if (ours.mib >= MAX_MIB) fail(`needs ${MAX_MIB} MiB or more`);
  if (ours.gits > tenth.gits) fail(`starts more git processes than on ${number(tenth.size)}`);
}

/** Runs a job once more, and counts the git processes that it starts. */
function countGits(job, scratch) {
  // Given a folder, each git process writes a file of its own there.
  const traces = mkdtempSync(join(scratch, "traces-"));
  const { stdout, stderr } = run({ ...job, env: { GIT_TRACE2: traces } });
  // A plan that leaves packages out would look fast.
  const planned = new Set(`${stdout}${stderr}`.match(/@bench\/p\d+/g));
  if (planned.size !== job.size)
    throw new Error(`${job.name} names ${planned.size} of ${job.size} packages`);
  return readdirSync(traces).length;
}
