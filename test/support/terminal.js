const { spawn } = require("node:child_process");
const { stripVTControlCharacters } = require("node:util");
const { BIN } = require("./repo");

const KEYS = { enter: "\r", up: "\x1B[A", down: "\x1B[B", clearLine: "\x15", ctrlC: "\x03" };

/**
 * Runs mkchlog on a real pseudo-terminal, which script(1) provides. Each step waits for a text to
 * appear, and then types its keys.
 */
function inTerminal(folder, args, steps = [], command = `"${process.execPath}" "${BIN}"`) {
  const line = `stty cols 100 rows 40; ${command} ${args}`;
  const how =
    process.platform === "linux"
      ? ["-qec", line, "/dev/null"]
      : ["-q", "/dev/null", "sh", "-c", line];
  const env = { ...process.env, TERM: "xterm", SHELL: "/bin/sh", ...folder.env };
  const child = spawn("script", how, { cwd: folder.dir, env, timeout: 60_000 });
  const waiting = [...steps];
  let [raw, seen] = ["", 0];
  child.stdout.setEncoding("utf8").on("data", (text) => {
    raw += text;
    if (waiting.length === 0 || !stripVTControlCharacters(raw.slice(seen)).includes(waiting[0][0]))
      return;
    seen = raw.length;
    child.stdin.write(waiting.shift().slice(1).join(""));
  });
  return new Promise((done, fail) => {
    child
      .on("error", fail)
      .on("close", (status) => done({ status, raw, screen: stripVTControlCharacters(raw) }));
  });
}

module.exports = { inTerminal, KEYS };
