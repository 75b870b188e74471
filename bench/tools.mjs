// The tools that mkchlog is compared with. They are installed in the work folder, not as dependencies.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLIFF_SETTINGS } from "./jobs.mjs";
import { run } from "./measure.mjs";

const VERSIONS = {
  "@changesets/cli": "2.31.1",
  "@commitlint/cli": "20.5.3",
  "@commitlint/config-conventional": "20.5.3",
  "conventional-changelog": "7.2.1",
  "conventional-changelog-conventionalcommits": "9.3.1",
  "git-cliff": "2.14.2",
  husky: "9.1.7",
};

export const COMMITLINT = `commitlint ${VERSIONS["@commitlint/cli"]}`;

/** Installs the tools if they are missing, and returns their node_modules folder. */
export function installTools(work) {
  const [dir, wanted] = [join(work, "tools"), JSON.stringify(VERSIONS)];
  const done = join(dir, "done");
  if (!existsSync(done) || readFileSync(done, "utf8") !== wanted) {
    const packages = Object.entries(VERSIONS).map((pair) => pair.join("@"));
    const argv = ["npm", "install", "--ignore-scripts", "--prefix", dir, ...packages];
    run({ argv, env: process.env });
    writeFileSync(done, wanted);
  }
  return join(dir, "node_modules");
}

export function gitCliff(modules, cwd) {
  // The program itself: npm's wrapper would add Node's start.
  const program = join(modules, `git-cliff-${process.platform}-${process.arch}/bin/git-cliff`);
  return {
    name: `git-cliff ${VERSIONS["git-cliff"]}`,
    argv: [program, "--offline", "--no-exec", "--config", CLIFF_SETTINGS],
    cwd,
  };
}

export function conventionalChangelog(modules, cwd) {
  const script = join(modules, ".bin/conventional-changelog");
  const flags = ["--preset", "conventionalcommits", "--release-count", "0", "--stdout"];
  return {
    name: `conventional-changelog ${VERSIONS["conventional-changelog"]}`,
    argv: [process.execPath, script, ...flags],
    cwd,
  };
}

export function changesetStatus(modules, cwd) {
  return {
    name: `\`changeset status\` ${VERSIONS["@changesets/cli"]}`,
    argv: [process.execPath, join(modules, ".bin/changeset"), "status"],
    cwd,
  };
}
