// Runs the commands of one test file in one Node process. Starting Node and compiling the bundles
// would be most of a command's time. Jest's own process cannot do it: the command is asynchronous
// and the test waits synchronously, and a worker thread cannot change its working directory.
const { execFileSync, spawn } = require("node:child_process");
const fs = require("node:fs");
const { join, resolve } = require("node:path");

const BIN = resolve(__dirname, "../../bin/mkchlog.cjs");
const READ_AT_START = /^(?:NODE_|UV_|LD_|LC_|LANG|TZ$|SSL_|OPENSSL_)/;
const startSettings = (env) =>
  JSON.stringify(Object.entries(env).filter(([name]) => READ_AT_START.test(name)));
const START_ENV = { ...process.env };

let runner;

/** Whether a command with these arguments and `spawnSync` options needs a process of its own. */
function needsOwnProcess(args, { cwd, env, ...options }) {
  return (
    Object.keys(options).some((name) => name !== "input") ||
    startSettings(env) !== startSettings(START_ENV) ||
    // Node keeps the modules that --debug loads, and /dev/stdout must be a pipe.
    args.some((arg) => arg === "--debug" || /\/dev\/(?:std|fd)/.test(arg)) ||
    !fs.existsSync(cwd)
  );
}

/** Runs mkchlog. As with `spawnSync`, the status is null if a signal ended it. */
function runCommand(args, { cwd, env, input = "" }) {
  const { folder, requests, replies } = (runner ??= startRunner());
  const files = {
    request: JSON.stringify({ args: args.map(String), cwd, env }),
    stdin: input,
    stdout: "",
    stderr: "",
  };
  for (const [name, content] of Object.entries(files)) {
    // A program that the last command left running may still write to the old file.
    fs.rmSync(join(folder, name), { force: true });
    fs.writeFileSync(join(folder, name), content);
  }
  fs.writeSync(requests, "\n");
  const reply = Buffer.alloc(32);
  const [event, code] = reply.toString("utf8", 0, fs.readSync(replies, reply)).split(" ");
  if (event !== "finished") stopRunner();
  const killed = event === "" || (event === "exited" && Number(code) > 128);
  const read = (name) => fs.readFileSync(join(folder, name), "utf8");
  return { status: killed ? null : Number(code), stdout: read("stdout"), stderr: read("stderr") };
}

function startRunner() {
  const folder = fs.mkdtempSync(join(process.env.MKCHLOG_TEST_DIR, "runner"));
  const pipes = ["requests", "replies"].map((name) => join(folder, name));
  execFileSync("mkfifo", pipes);
  // Opening a named pipe only to read waits for a writer, so the writing ends come first.
  const [requests, theirReplies] = pipes.map((pipe) => fs.openSync(pipe, "r+"));
  const [theirRequests, replies] = pipes.map((pipe) => fs.openSync(pipe, "r"));
  // The shell reports a crash. It also waits for the process, whose locks would otherwise look live.
  const script = '"$@"; printf "exited $?" >&4';
  const command = [process.execPath, join(__dirname, "command-runner.js"), BIN, folder];
  spawn("/bin/sh", ["-c", script, "sh", ...command], {
    env: START_ENV,
    stdio: ["ignore", "ignore", "ignore", theirRequests, theirReplies],
  }).unref();
  fs.closeSync(theirRequests);
  fs.closeSync(theirReplies);
  return { folder, requests, replies };
}

/** The process ends when its requests do. */
function stopRunner() {
  if (!runner) return;
  fs.closeSync(runner.requests);
  fs.closeSync(runner.replies);
  runner = undefined;
}

module.exports = { BIN, needsOwnProcess, runCommand, stopRunner };
