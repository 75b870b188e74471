/** The files that commitlint reads, in its order. Before these it tries its key in package.json. */
export const COMMITLINT_FILES = [
  ".commitlintrc",
  ...["json", "yaml", "yml", "js", "cjs", "mjs"].map((type) => `.commitlintrc.${type}`),
  ...["js", "cjs", "mjs"].map((type) => `commitlint.config.${type}`),
  ...[".commitlintrc", "commitlint.config"].flatMap((name) =>
    ["ts", "cts", "mts"].map((type) => `${name}.${type}`),
  ),
];

/** How to convert a configuration that is a program, which mkchlog never runs. */
export const PRINT_CONFIG_COMMAND = "npx commitlint --print-config json | mkchlog init --from -";
