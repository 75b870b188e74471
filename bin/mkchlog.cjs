#!/usr/bin/env node
"use strict";

const args = process.argv.slice(2);
// Every commit waits for a hook, so hooks have a small bundle of their own.
const running =
  args[0] === "hook" && args[1] && !args.includes("--help")
    ? require("../dist/cli/hook.cjs").runHook(args.slice(1))
    : require("../dist/cli/main.cjs").main(args, {
        packageDir: require("node:path").dirname(__dirname),
      });

// Should the promise never settle, that must not look like success.
process.exitCode = 2;
running.then((status) => (process.exitCode = status));
