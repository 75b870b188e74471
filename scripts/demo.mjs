// In a throw-away repository: two rejected commits, two entries, their changelog and a release.
// picture.mjs draws the output of --short for the README, so it must be the same on every run.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { styleText } from "node:util";

const DATE = "2026-03-02T12:00:00+00:00";

const home = mkdtempSync(join(tmpdir(), "mkchlog-demo-"));
const cwd = join(home, "widget");
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_"))),
  PATH: `${home}${delimiter}${process.env.PATH}`,
  LC_ALL: "C",
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_DATE: DATE,
  GIT_COMMITTER_DATE: DATE,
};

try {
  setUp();
  change("reader.js");
  if (!process.argv.includes("--short")) show('git commit -qam "Open empty files again"', 1);
  show('git commit -qam "Open empty files again" -m "changelog: fixs"', 1);
  show('git commit -qam "Open empty files again" -m "changelog: fixes"');
  change("writer.js");
  show('git commit -qam "Add a CSV writer" -m "changelog: features: Export reports as CSV"');
  show("mkchlog gen");
  show("mkchlog release");
} finally {
  rmSync(home, { recursive: true, force: true });
}

/** A project at version 1.2.0, with the hooks installed. */
function setUp() {
  symlinkSync(fileURLToPath(new URL("../bin/mkchlog.cjs", import.meta.url)), join(home, "mkchlog"));
  mkdirSync(cwd);
  run(`
    git init -q -b main
    git config user.name Maintainer
    git config user.email maintainer@example.com
    git remote add origin https://example.com/widget.git
    echo 1.2.0 >VERSION
    touch reader.js writer.js
    mkchlog install-hooks --quiet >/dev/null
    git add .
    git commit -qm "Release 1.2.0" --no-verify
    git tag v1.2.0
  `);
}

function change(file) {
  appendFileSync(join(cwd, file), "// changed\n");
}

function show(command, expected) {
  console.log(`\n${styleText("green", "$")} ${styleText("bold", command)}`);
  run(command, expected);
}

/** Stops the demo unless the commands end as expected. */
function run(commands, expected = 0) {
  const { status } = spawnSync("sh", ["-ec", commands], { cwd, env, stdio: ["ignore", 1, 1] });
  if (status !== expected) throw new Error(`expected the exit status ${expected}, not ${status}`);
}
