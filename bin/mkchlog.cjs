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
  const job = args.find((arg) => /^(?:gen|check|next-version|release)$/.test(arg)) ?? "other";
  // A workspace runs much code a few hundred times each, which suits V8's quick compiler.
  if (job === "release" && process.version.startsWith("v20."))
    require("node:v8").setFlagsFromString("--sparkplug");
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
  const code = fs.readFileSync(filename);
  const cachedData = readCache(cacheFile, code);
  const source = `(function (module, exports, require, __dirname) {${code.toString()}\n})`;
  const script = new Script(source, { filename, cachedData });

  if (cachedData === undefined || script.cachedDataRejected) {
    process.once("exit", () => {
      const partial = `${cacheFile}.${process.pid}.cache`;
      try {
        fs.accessSync(join(filename, ".."), fs.constants.W_OK);
        const compiled = script.createCachedData();
        fs.writeFileSync(partial, Buffer.concat([code, compiled, compiled]));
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

/**
 * V8 checks only the length of the source, and crashes on damaged data. So a cache has the source, and
 * the compiled code twice. Comparing those is faster than loading a module for a checksum.
 */
function readCache(file, code) {
  try {
    const bytes = fs.readFileSync(file);
    const middle = (code.length + bytes.length) / 2;
    const compiled = bytes.subarray(code.length, middle);
    const isWhole = compiled.length > 0 && compiled.equals(bytes.subarray(middle));
    return isWhole && code.equals(bytes.subarray(0, code.length)) ? compiled : undefined;
  } catch {
    return undefined;
  }
}
