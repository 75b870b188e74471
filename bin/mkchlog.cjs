#!/usr/bin/env node
"use strict";

const fs = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const args = process.argv.slice(2);
// Every commit waits for a hook, so hooks have a small bundle of their own. It cannot parse flags.
const isHook =
  args[0] === "hook" &&
  /^(?:prepare-commit-msg|commit-msg|pre-push)$/.test(args[1]) &&
  !args.some((arg) => arg.startsWith("-"));
const bundle = isHook ? load("hook.cjs", args[1]) : loadMain();
const running = isHook ? bundle.runHook(args.slice(1)) : bundle.main(args);

// Should the promise never settle, that must not look like success.
process.exitCode = 2;
running.then((status) => (process.exitCode = status));

function loadMain() {
  const command = findCommand();
  // main.cjs has every command. These three start faster from a bundle without the others.
  const [name, job] = ["gen", "check", "next-version"].includes(command)
    ? ["history.cjs", command]
    : ["main.cjs", "other"];
  if (!args.includes("--debug")) return load(name, job);
  // Node reads source maps only for files that it loads itself.
  process.setSourceMapsEnabled(true);
  return require(`../dist/cli/${name}`);
}

/** The first argument after the global flags. An unusual spelling, such as -qC, ends the search. */
function findCommand() {
  for (let index = 0; index < args.length; index++) {
    if (args[index] === "-C" || args[index] === "--config") index++;
    else if (!/^(?:-q|--quiet|--debug|--no-color|--config=.*)$/.test(args[index]))
      return args[index];
  }
  return undefined;
}

/**
 * Like `require` for a bundle in dist/cli, but keeps the code that V8 compiled for `job` beside it.
 * Compiling would otherwise be half of a hook's delay. A build or an install drops the old caches.
 */
function load(name, job) {
  const filename = join(__dirname, "../dist/cli", name);
  const cacheFile = `${filename}.${job}.${process.version}-${process.arch}.cache`;
  const cachedData = fs.existsSync(cacheFile) ? fs.readFileSync(cacheFile) : undefined;
  const source = `(function (module, exports, require, __dirname) {${fs.readFileSync(filename).toString()}\n})`;
  const script = new Script(source, { filename, cachedData });

  if (cachedData === undefined || script.cachedDataRejected) {
    process.once("exit", () => {
      const partial = `${cacheFile}.${process.pid}.cache`;
      try {
        fs.accessSync(join(filename, ".."), fs.constants.W_OK);
        fs.writeFileSync(partial, script.createCachedData());
        fs.renameSync(partial, cacheFile);
      } catch {
        // Where the package is read-only, each run compiles.
      }
    });
  }
  const own = { exports: {} };
  script.runInThisContext()(
    own,
    own.exports,
    (id) => (id.startsWith("./") ? load(id, job) : require(id)),
    join(filename, ".."),
  );
  return own.exports;
}
