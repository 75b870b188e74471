// The entry point of the single executable; bin/mkchlog.cjs is its twin for Node.
const args = process.argv.slice(2);
// The hooks' own entry point starts faster, but cannot parse flags.
const running =
  args[0] === "hook" && args[1] && !args.some((arg) => arg.startsWith("-"))
    ? import("./hooks/main.js").then(({ runHook }) => runHook(args.slice(1)))
    : import("./main.js").then(({ main }) => main(args));

process.exitCode = 2;
void running.then((status) => (process.exitCode = status));

export {};
