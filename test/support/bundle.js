const { buildSync } = require("esbuild");
const { ROOT } = require("./repo");

/** Bundles a user's program. Returns its code, and the files that gave any of it. */
function bundleProgram(contents, options = {}) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: ROOT,
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    format: "esm",
    write: false,
    metafile: true,
    logLevel: "silent",
    ...options,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const files = Object.keys(inputs).filter((name) => inputs[name].bytesInOutput > 0);
  return { code: outputFiles[0].text, files };
}

/** Calls each function of mkchlog/core. It uses only its argument, so its source can run anywhere. */
function useCore({ buildChangelog, parseCommitMessage, render, resolveConfig, validate }) {
  const config = resolveConfig({
    conventions: ["block", "conventional", "tagged-lines"],
    projects: { app: { dirs: ["./packages//app/"] } },
    replacements: [{ pattern: "colour", replace: "color" }],
    links: { repository: "https://github.com/team/app" },
  });
  const texts = [
    "Add export\n\nchangelog: {section: features, title: 'Export <b>café</b> in *colour*'}",
    "Fix\n\nchangelog:\n  section: fixes\n  title: Empty files\n  description: |\n    # One\n\n    - two",
    "feat(api)!: drop [v1](javascript:x) (#12)",
    "Links\n\n- fixes: See [the guide][1]\n\n  [1]: https://example.com/guide",
    "No entry",
    "Typo\n\nchangelog: featurs: Export",
  ];
  const messages = texts.map((text) => parseCommitMessage(text, config));
  const changelog = buildChangelog(messages, config, { version: "1.0.0", date: "2026-03-02" });
  const layouts = [
    {},
    { format: "text" },
    { format: "json" },
    { style: "keepachangelog" },
    { style: "git-cliff" },
    { template: '{{ releases[0].date | date: "%B %Y" }}' },
  ];
  return JSON.stringify({
    messages,
    results: texts.map((text) => validate(text, config, { paths: ["packages/app/a.js"] })),
    printed: layouts.map((layout) => render(changelog, { config, ...layout })),
  });
}

module.exports = { bundleProgram, useCore };
