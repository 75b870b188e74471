// Builds a throw-away repository, installs the hooks, and shows a rejection and a changelog.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const bin = fileURLToPath(new URL("../bin/mkchlog.cjs", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "mkchlog-demo-"));
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_"))),
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
};

/** Shows a command and its output, and stops the demo unless it ends as expected. */
function show(expected, command, ...args) {
  const shown = args.filter((arg) => !["-q", "--allow-empty"].includes(arg));
  console.log(
    `\n$ ${command} ${shown.map((arg) => (/\s/.test(arg) ? `"${arg}"` : arg)).join(" ")}`,
  );
  const [program, ...first] = command === "mkchlog" ? [process.execPath, bin] : [command];
  const { status } = spawnSync(program, [...first, ...args], { cwd, env, stdio: ["ignore", 1, 1] });
  if (status !== expected) throw new Error(`expected the exit status ${expected}, not ${status}`);
}

const commit = (expected, ...paragraphs) =>
  show(
    expected,
    "git",
    "commit",
    "-q",
    "--allow-empty",
    ...paragraphs.flatMap((text) => ["-m", text]),
  );

try {
  show(0, "git", "init", "-q");
  show(0, "git", "config", "user.name", "Demo");
  show(0, "git", "config", "user.email", "demo@example.com");
  show(0, "mkchlog", "install-hooks");
  commit(1, "Fix opening of empty files");
  commit(0, "Fix opening of empty files", "changelog: fixes");
  commit(0, "Size the read buffer up front", "changelog: perf: Large files open faster");
  commit(0, "Rename a variable", "changelog: skip");
  commit(
    0,
    "Add a CSV writer",
    `changelog:
  section: features
  title: Export reports as CSV
  description: Choose **File > Export**, then CSV.`,
  );
  show(0, "mkchlog", "gen");
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
