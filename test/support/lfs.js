const { readdirSync } = require("node:fs");
const { repo, SKIP } = require("./repo");

function start() {
  const project = repo();
  const remote = project.addRemote();
  project.git("remote", "set-url", "origin", `file://${remote.dir}`);
  // As `git lfs install` does once for a whole machine.
  project.git("lfs", "install", "--local", "--skip-repo");
  return { project, remote };
}

function addLargeFile(project) {
  project.git("lfs", "track", "*.bin");
  project.commit(SKIP, { files: ["large.bin"] });
}

/** Pushes, and counts how often git-lfs's hook ran and how many files the remote has. */
function push(project, remote) {
  const { status, stderr } = project.run("git", ["push", "origin", "HEAD"], {
    env: { GIT_TRACE: "1" },
  });
  const stored = remote.exists("lfs/objects") ? readdirSync(remote.path("lfs/objects")) : [];
  return {
    status,
    runs: stderr.match(/exec: git-lfs pre-push/g)?.length ?? 0,
    files: stored.length,
  };
}

module.exports = { addLargeFile, push, start };
