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
  // A cache has only the code that its first run used, so the commands that CI runs most have
  // their own. A wrong guess, as for `-C gen init`, only costs time.
  const job = args.find((arg) => ["gen", "check", "next-version"].includes(arg)) ?? "other";
  if (!args.includes("--debug")) return load("main.cjs", job);
  // Node reads source maps only for files that it loads itself.
  process.setSourceMapsEnabled(true);
  return require("../dist/cli/main.cjs");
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
