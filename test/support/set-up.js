const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");

const MEMORY = "/dev/shm";
const NEEDED_BYTES = 4 * 2 ** 30;

const makeFolder = (parent) => fs.realpathSync(fs.mkdtempSync(join(parent, "mkchlog-test-")));

/** Files in memory spare the wait for fsync. In a container, that place is often small or cannot run hooks. */
function canUseMemory() {
  if (process.env.TMPDIR || !fs.existsSync(MEMORY)) return false;
  const { bavail, bsize } = fs.statfsSync(MEMORY);
  if (bavail * bsize < NEEDED_BYTES) return false;
  const probe = join(MEMORY, `mkchlog-probe-${process.pid}`);
  try {
    fs.writeFileSync(probe, "#!/bin/sh\n", { mode: 0o700, flag: "wx" });
  } catch {
    return false;
  }
  const { status } = spawnSync(probe);
  fs.rmSync(probe);
  return status === 0;
}

module.exports = () => {
  const folder = makeFolder(canUseMemory() ? MEMORY : tmpdir());
  // Git would otherwise start one more process after every commit.
  fs.writeFileSync(join(folder, "gitconfig"), "[maintenance]\n\tauto = false\n", { mode: 0o444 });
  process.env.MKCHLOG_TEST_DIR = folder;
};
