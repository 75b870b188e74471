// The benchmark. docs/performance.md describes its method.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { history, release, tools } from "./groups/clones.mjs";
import { growth, insert } from "./groups/generated.mjs";
import { hooks } from "./groups/hooks.mjs";
import { limits } from "./groups/limits.mjs";
import { workspace } from "./groups/workspace.mjs";
import { git } from "./jobs.mjs";

const CLONE_GROUPS = { history, release, tools };
const GROUPS = { ...CLONE_GROUPS, hooks, growth, insert, workspace, limits };
const CACHE = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");

const program = new Command("npm run bench --")
  .argument("[clones...]", `full clones, for the groups ${Object.keys(CLONE_GROUPS).join(", ")}`)
  .option("--groups <names>", `some of ${Object.keys(GROUPS).join(",")}`, groupNames)
  .option("--rounds <number>", "how often to time each command", wholeNumber, 5)
  .option("--time-limit <seconds>", "when to stop another generator", wholeNumber, 30)
  .option("--packages <number>", "the size of the large workspace", wholeNumber, 500)
  .option(
    "--work <folder>",
    "for other tools and generated histories",
    join(CACHE, "mkchlog-bench"),
  )
  .parse();

// npm runs a script in the package's folder.
const fromCaller = (path) => resolve(process.env.INIT_CWD ?? "", path);
const clones = program.args.map(fromCaller);
const canRun = (name) => clones.length > 0 || !Object.hasOwn(CLONE_GROUPS, name);
const { groups = Object.keys(GROUPS).filter(canRun), rounds, timeLimit, packages } = program.opts();
if (!groups.every(canRun)) program.error("error: these groups need the path of a clone");
const work = fromCaller(program.opts().work);
mkdirSync(work, { recursive: true });

const gitVersion = git(work, ["--version"]).replace("version ", "");
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}, ${gitVersion}, \`--rounds ${rounds}\`.`,
);
const scratch = mkdtempSync(join(tmpdir(), "mkchlog-bench-"));
try {
  for (const name of groups)
    await GROUPS[name]({ clones, rounds, timeLimit, packages, work, scratch });
} finally {
  rmSync(scratch, { recursive: true });
}

function groupNames(text) {
  const names = text.split(",");
  if (names.every((name) => Object.hasOwn(GROUPS, name))) return names;
  throw new InvalidArgumentError(`The groups are ${Object.keys(GROUPS).join(", ")}.`);
}

function wholeNumber(text) {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number above 0.");
}
