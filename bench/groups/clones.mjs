// Real histories: the whole changelog, the everyday commands, and a Liquid style.
import { basename } from "node:path";
import { emptyScript, git, gitLog, gitLogOfReleases, listTags, mkchlog } from "../jobs.mjs";
import { measure, run } from "../measure.mjs";
import { memory, number, printTable, ratio, time } from "../report.mjs";
import { conventionalChangelog, gitCliff, installTools } from "../tools.mjs";

/** `gen --all` over `git log`, in the default style and in a Liquid style. */
export function history({ clones, rounds }) {
  const header = ["clone", "HEAD", "commits", "with those of all tags", "tags"];
  printTable("The clones", header, clones.map(describe));

  const rows = clones.flatMap((cwd) => {
    const all = (...flags) => mkchlog(cwd, ["gen", "--all", ...flags]);
    const results = measure(
      [gitLogOfReleases(cwd), all(), all("--style", "keepachangelog")],
      rounds,
    );
    return comparisonRows(cwd, results);
  });
  printTable("The whole history", ["clone", "command", "time", "ratio", "MiB"], rows);
}

/** The commands that read one release, over the least that such a command has to do. */
export function release({ clones, rounds }) {
  const rows = clones.flatMap((cwd) => {
    const latest = run(mkchlog(cwd, ["gen", "--latest", "--format", "json"])).stdout;
    const [{ tag }] = JSON.parse(latest).releases;
    const commands = [["gen"], ["gen", tag], ["check"], ["next-version"]];
    const parts = [emptyScript, listTags(cwd), gitLog(cwd, `${tag}..`)];
    const results = measure([...parts, ...commands.map((args) => mkchlog(cwd, args))], rounds);
    const baselines = results.splice(0, parts.length);
    return [
      [
        `${basename(cwd)}, ${count(cwd, `${tag}..`)} since the tag`,
        `Node, tags, ${parts.at(-1).name}`,
        `${baselines.map(({ ms }) => ms.toFixed(0)).join(" + ")} ms`,
        "1.00",
        "",
      ],
      ...results.map((one) => ["", one.name, time(one), ratio(one, ...baselines), memory(one)]),
    ];
  });
  printTable("One release", ["clone", "command", "time", "ratio", "MiB"], rows);
}

/** The whole changelog, beside the other generators. */
export function tools({ clones, rounds, timeLimit, work }) {
  const modules = installTools(work);
  const rows = clones.flatMap((cwd) => {
    const others = [gitCliff, conventionalChangelog].map((tool) => ({
      ...tool(modules, cwd),
      timeLimit,
    }));
    const results = measure([mkchlog(cwd, ["gen", "--all"]), ...others], rounds);
    return comparisonRows(cwd, results, (one) => [number(one.lines)]);
  });
  printTable("Other generators", ["clone", "tool", "time", "ratio", "MiB", "lines"], rows);
}

/** A row for each result, compared with the first. `more` gives further cells. */
function comparisonRows(cwd, results, more = () => []) {
  return results.map((one, index) => [
    index === 0 ? basename(cwd) : "",
    one.name,
    time(one),
    ratio(one, results[0]),
    memory(one),
    ...more(one),
  ]);
}

function describe(cwd) {
  const head = git(cwd, ["rev-parse", "--short=7", "HEAD"]);
  const tags = git(cwd, ["tag"]).split("\n").filter(Boolean).length;
  const commits = [count(cwd, "HEAD"), count(cwd, "HEAD", "--tags")];
  return [basename(cwd), head, ...commits, number(tags)];
}

function count(cwd, ...revisions) {
  return number(Number(git(cwd, ["rev-list", "--count", ...revisions, "--"])));
}
