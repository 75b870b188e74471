// Loaded with `node --require`: kills the process before its change to a file number KILL_AT.
const fs = require("node:fs");

let left = Number(process.env.KILL_AT);
// A temporary file does nothing until it is renamed, so writing one is not counted.
for (const name of ["rename", "copyFile", "symlink", "unlink", "rm", "rmdir"]) {
  const original = fs[`${name}Sync`];
  fs[`${name}Sync`] = (...args) => {
    if (!String(args[0]).endsWith(".cache") && --left === 0) process.kill(process.pid, "SIGKILL");
    return original(...args);
  };
}
