// The commands that several groups run.
import { fileURLToPath } from "node:url";
import { run } from "./measure.mjs";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

export const ROOT = pathOf("..");
export const SETTINGS = pathOf("settings/mkchlog.yml");
export const CLIFF_SETTINGS = pathOf("settings/cliff.toml");

// The fields that mkchlog reads. Keep them the same as in src/git/log.ts and src/git/tags.ts.
const COMMIT_FIELDS = "%H %P%n%aN%n%aE%n%aI%n%B";
const TAG_FIELDS =
  "%(refname:strip=2) %(creatordate:iso-strict) %(objecttype) %(objectname) %(*objecttype) %(*objectname)";

/** What a command prints when status 1 is its answer, and not a failure. */
const FINDINGS = {
  check: /^Checked [\d,]+ commits?: [\d,]+ errors?/m,
  "next-version": /nothing to release/,
};

export const emptyScript = {
  name: "an empty Node script",
  argv: [process.execPath, pathOf("empty.cjs")],
};

export function mkchlog(cwd, args, settings = SETTINGS) {
  const says = FINDINGS[args[0]];
  const config = settings === null ? [] : ["--config", settings];
  return {
    name: `\`mkchlog ${args.join(" ")}\``,
    argv: [process.execPath, pathOf("../bin/mkchlog.cjs"), ...config, ...args],
    cwd,
    ...(says && { statuses: [0, 1], says }),
  };
}

export function gitLog(cwd, ...range) {
  return {
    name: `\`${["git log", ...range].join(" ")}\``,
    argv: ["git", "log", "-z", `--format=${COMMIT_FIELDS}`, ...range, "--"],
    cwd,
    // Otherwise git flushes after every commit, which is slower.
    env: { GIT_FLUSH: "0" },
  };
}

/** The commits that `gen --all` reads: those of HEAD, and of the release tags on other branches. */
export function gitLogOfReleases(cwd) {
  const { stdout } = run(mkchlog(cwd, ["gen", "--all", "--format", "json"]));
  const tags = JSON.parse(stdout).releases.flatMap(({ tag }) => (tag ? `refs/tags/${tag}` : []));
  return {
    ...gitLog(cwd, "--stdin"),
    name: "`git log`",
    input: `${["HEAD", ...tags].join("\n")}\n`,
  };
}

export function listTags(cwd) {
  return {
    name: "listing the tags",
    argv: ["git", "for-each-ref", `--format=${TAG_FIELDS}`, "refs/tags"],
    cwd,
  };
}

/** Runs git, to prepare a measurement, and returns its output. */
export function git(cwd, args, input) {
  return run({ argv: ["git", ...args], cwd, input }).stdout.trim();
}
