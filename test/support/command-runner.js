// The program that run-command.js starts. It runs bin/mkchlog.cjs once for each request.
const fs = require("node:fs");
const { createRequire } = require("node:module");
const { dirname, join } = require("node:path");
const vm = require("node:vm");

const [REQUESTS, REPLIES] = [3, 4];
/** The bundles of other packages, which keep nothing from one command to the next. */
const LIBRARIES = /\/(?:execa|liquid|markdown|toml|validator|yaml)\.cjs$/;
const [bin, folder] = process.argv.slice(2);
const PARAMETERS = ["require", "__filename", "__dirname"];
const launch = vm.compileFunction(fs.readFileSync(bin, "utf8"), PARAMETERS, { filename: bin });
const realRequire = createRequire(bin);
const scripts = new Map();

/** Compiles each bundle once. The launcher evaluates ours for each run, so their state is new. */
function Script(source, options) {
  const file = options?.filename;
  if (!file) return new vm.Script(source, options);
  if (!scripts.has(file)) {
    const script = new vm.Script(source, options);
    if (LIBRARIES.test(file)) evaluateOnce(script);
    scripts.set(file, script);
  }
  return scripts.get(file);
}

function evaluateOnce(script) {
  const evaluate = script.runInThisContext();
  let first;
  script.runInThisContext =
    () =>
    (module, ...rest) => {
      if (!first) evaluate((first = module), ...rest);
      module.exports = first.exports;
    };
}

let listenersBefore;

function runNext() {
  if (fs.readSync(REQUESTS, Buffer.alloc(1)) === 0) process.exit(0);
  const { args, cwd, env } = JSON.parse(fs.readFileSync(join(folder, "request"), "utf8"));
  // A new descriptor gets the lowest free number, so git and hooks also use these files.
  for (const [descriptor, name] of ["stdin", "stdout", "stderr"].entries()) {
    fs.closeSync(descriptor);
    if (fs.openSync(join(folder, name), descriptor === 0 ? "r" : "a") !== descriptor)
      throw new Error(`cannot replace ${name}`);
  }
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  Object.assign(process.env, env);
  process.chdir(cwd);
  process.argv = [process.execPath, bin, ...args];
  process.exitCode = undefined;
  listenersBefore = process.rawListeners("exit");
  launch((id) => (id === "node:vm" ? { ...vm, Script } : realRequire(id)), bin, dirname(bin));
}

// Node has nothing left to do, so this is where a process of its own would end.
process.on("beforeExit", (status) => {
  for (const listener of process.rawListeners("exit")) {
    if (listenersBefore.includes(listener)) continue;
    process.off("exit", listener);
    listener(status);
  }
  fs.writeSync(REPLIES, `finished ${status}`);
  setImmediate(runNext);
});
setImmediate(runNext);
