// Runs a page of the manual as its reader would: from top to bottom, in one temporary repository.
//
//   ```console                   Each line that starts with "$ " is run by /bin/sh. The lines below
//   $ git tag                    it must be its output, with stdout and stderr in their real order.
//   v1.0.0
//   ...                          Stands for any number of lines.
//   $ git commit -m Oops # fails A comment that starts with "fails" asks for a non-zero exit status.
//   $ git commit -m One \        A backslash continues a command.
//       -m Two
//   $ cd packages/api            The folder carries over to the next command. Variables do not.
//   ```
//   ```console not-run           Is left out. For commands that need the network or a terminal.
//   ```yaml file=.mkchlog.yml    Is written to that file, in any language. `append=` adds to it.
//
// The repository is an empty /home/me/widget, with the built package in its node_modules. Both
// `npx --no mkchlog` and `mkchlog` work, and neither npm nor git can use the network. Every command is run
// by "Maintainer" at noon on 2026-03-02, so commit ids and dates do not change between runs.
// Output is changed in two ways only: the temporary folder becomes /home/me, and white space at the
// end of a line, or of the output, is dropped.
//
// The page docs/guides/NAME.md gets its starting history from test/support/guides/NAME.js, if that
// exists: `module.exports = (app) => { app.commit(…) }`, where `app` is a Repo of ./repo.js.
// For any other page, call `checkPage("README.md", setUp)` in a test.
//
// To write the real output into a page, and then read the diff:
//
//   UPDATE_DOCS=1 npx jest test/guides.slow.test.js -t NAME.md
//
// Output that still matches keeps its "..." lines. Other output is replaced in full.
const fs = require("node:fs");
const { delimiter, dirname, join, resolve } = require("node:path");
const { readPage } = require("./docs");
const { BIN, Folder, ROOT } = require("./repo");

const HOME = "/home/me";
const NOW = Date.UTC(2026, 2, 2, 12) / 1000;
const ENV = {
  GIT_AUTHOR_NAME: "Maintainer",
  GIT_AUTHOR_EMAIL: "maintainer@example.com",
  GIT_AUTHOR_DATE: `${NOW} +0000`,
  GIT_COMMITTER_NAME: "Maintainer",
  GIT_COMMITTER_EMAIL: "maintainer@example.com",
  GIT_COMMITTER_DATE: `${NOW} +0000`,
  SOURCE_DATE_EPOCH: `${NOW}`,
  TZ: "UTC",
  GIT_EDITOR: "true",
  GIT_ALLOW_PROTOCOL: "file",
  npm_config_offline: "true",
  npm_config_update_notifier: "false",
};
const CODE_BLOCK = /^( *)(`{3,})(.*)\n([^]*?)^\1\2$/gm;
const COMMAND_AND_OUTPUT = /^\$ ((?:.*\\\n)*.*)\n([^]*)/;

/** Fails with a diff unless the page shows what its commands really print. */
function checkPage(page, setUp) {
  const shown = readPage(page);
  const real = withRealOutput(shown, setUp);
  if (process.env.UPDATE_DOCS) fs.writeFileSync(join(ROOT, page), real);
  else expect(real).toBe(shown);
}

/** The page with each wrong output replaced. Throws if a command has the wrong exit status. */
function withRealOutput(page, setUp = () => {}) {
  const shell = new Shell();
  setUp(shell.app);
  return page.replace(CODE_BLOCK, (block, indent, fence, info, indented) => {
    const code = indented.replace(new RegExp(`^${indent}`, "gm"), "");
    const [, action, name] = / (file|append)=(\S+)$/.exec(info) ?? [];
    if (name) shell.write(name, code, action === "append" ? "a" : "w");
    if (!info.startsWith("console") || info === "console not-run") return block;
    if (info !== "console") throw new Error(`Write "console" or "console not-run", not "${info}"`);
    const real = code.split(/^(?=\$ )/m).map((step) => runStep(shell, step));
    return `${fence}${info}\n${real.join("")}${fence}`.replace(/^(?=.)/gm, indent);
  });
}

function runStep(shell, step) {
  const [, command, shown] = COMMAND_AND_OUTPUT.exec(step) ?? [];
  if (!command) throw new Error(`A console block must start with "$ ":\n${step}`);
  const { status, output } = shell.run(command);
  if ((status !== 0) !== /\s# fails\b/.test(command))
    throw new Error(`Unexpected exit status ${status}:\n$ ${command}\n${output}`);
  return matches(shown, output) ? step : `$ ${command}\n${output}`;
}

function matches(shown, output) {
  const parts = trim(shown)
    .split(/^\.\.\.\n/m)
    .map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
  return new RegExp(`^${parts.join("(?:.*\\n)*")}$`).test(output);
}

function trim(text) {
  return `${text.replace(/[ \t\r]+$/gm, "").trimEnd()}\n`.replace(/^\n$/, "");
}

class Shell {
  #home = new Folder();
  #cwdFile = new Folder().path("cwd");
  app = this.#home.sub("widget");
  #cwd = this.app.dir;

  constructor() {
    const { app } = this;
    app.env = { ...ENV, PATH: `${app.path("node_modules/.bin")}${delimiter}${process.env.PATH}` };
    app.git("init", "-q", "-b", "main");
    app.write(".git/info/exclude", "node_modules\n");
    fs.mkdirSync(app.path("node_modules/.bin"), { recursive: true });
    fs.symlinkSync(ROOT, app.path("node_modules/mkchlog"));
    fs.symlinkSync(BIN, app.path("node_modules/.bin/mkchlog"));
  }

  run(command) {
    const script = `exec 2>&1; trap 'pwd >"${this.#cwdFile}"' EXIT\n${command}`;
    const { status, stdout } = this.app.sh(script, { cwd: this.#cwd });
    this.#cwd = fs.readFileSync(this.#cwdFile, "utf8").trimEnd();
    return { status, output: trim(stdout.replaceAll(this.#home.dir, HOME)) };
  }

  write(name, content, flag) {
    const path = resolve(this.#cwd, name);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, content, { flag });
  }
}

module.exports = { checkPage, withRealOutput };
