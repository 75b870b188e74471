const { execFile, spawnSync } = require("node:child_process");
const fs = require("node:fs");
const { dirname, join, resolve } = require("node:path");
const { BIN, needsOwnProcess, runCommand } = require("./run-command");

const ROOT = resolve(__dirname, "../..");
const NPM_ENV = { NODE_EXTRA_CA_CERTS: process.env.MKCHLOG_TEST_CA_CERTS };

/** A temporary folder in which real programs run. */
class Folder {
  env = {};

  constructor(dir = fs.mkdtempSync(join(process.env.MKCHLOG_TEST_DIR, "t"))) {
    this.dir = dir;
    fs.mkdirSync(dir, { recursive: true });
  }

  path = (...names) => join(this.dir, ...names);
  exists = (name) => fs.existsSync(this.path(name));
  read = (name, encoding = "utf8") => fs.readFileSync(this.path(name), encoding);
  remove = (name) => fs.rmSync(this.path(name), { recursive: true });

  write(name, content, mode) {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content, { mode });
    return this.path(name);
  }

  script = (name, body) => this.write(name, `#!/bin/sh\n${body}\n`, 0o755);
  sub = (name) => Object.assign(new Repo(this.path(name)), { env: this.env });

  run(command, args = [], { env, ...options } = {}) {
    const { status, stdout, stderr, error } = spawnSync(command, args, {
      cwd: this.dir,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      env: { ...process.env, ...(command === "npm" && NPM_ENV), ...this.env, ...env },
      ...options,
    });
    if (error && error.code !== "EPIPE") throw error;
    return { status, stdout, stderr };
  }

  /** Like `run`, for a command that has to succeed; returns its output. */
  must(command, args = [], options) {
    return outputOf([command, ...args], this.run(command, args, options));
  }

  sh = (line, options) => this.run("/bin/sh", ["-c", line], options);
  mkchlog = (...args) => this.mkchlogWith({}, ...args);

  /** Commands share a process. Where a new one is the point, use `run(process.execPath, [BIN])`. */
  mkchlogWith = (options, ...args) => {
    const env = { ...process.env, ...this.env, ...options.env };
    const all = { cwd: this.dir, ...options, env };
    return needsOwnProcess(args, all)
      ? this.run(process.execPath, [BIN, ...args], options)
      : runCommand(args, all);
  };

  /** The output of an mkchlog command that has to succeed. */
  out = (...args) => outputOf(["mkchlog", ...args], this.mkchlog(...args));

  /** For tests whose own process has to answer meanwhile. */
  mkchlogAsync(...args) {
    const options = { cwd: this.dir, env: { ...process.env, ...this.env } };
    return new Promise((done) => {
      execFile(process.execPath, [BIN, ...args], options, (error, stdout, stderr) =>
        done({ status: error?.code ?? 0, stdout, stderr }),
      );
    });
  }

  /** Every file with its mode and content, to compare a folder before and after. */
  snapshot(except = /^\.git\/(?!hooks|config$|mkchlog(?!-rejected))/) {
    const names = fs
      .readdirSync(this.dir, { recursive: true })
      .filter((name) => !except.test(name));
    const describe = (name, stats = fs.lstatSync(this.path(name))) =>
      `${stats.mode} ${stats.isFile() ? this.read(name, "latin1") : ""}`;
    return Object.fromEntries(names.map((name) => [name, describe(name)]));
  }
}

class Repo extends Folder {
  #clock = Date.UTC(2026, 0, 1, 12) / 1000;

  /** Each git command happens a minute after the last, so that order and dates are known. */
  #when(date = `${(this.#clock += 60)} +0000`) {
    return { GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
  }

  /** Spares a process for each commit, in the usual case of a branch that has its own file. */
  #readHead() {
    const ref = this.exists(".git/HEAD") && /^ref: (.+)/.exec(this.read(".git/HEAD"))?.[1];
    if (!ref || this.env.GIT_DIR || !this.exists(`.git/${ref}`)) return null;
    const id = /^[\da-f]+$/m.exec(this.read(`.git/${ref}`))?.[0];
    // Dates, and so commit ids, must not depend on how the id was found.
    if (id) this.#when();
    return id;
  }

  git = (...args) => this.must("git", args, { env: this.#when() }).trimEnd();
  tryGit = (...args) => this.run("git", args, { env: this.#when() });
  head = () => this.#readHead() ?? this.git("rev-parse", "HEAD");
  message = () => this.git("log", "-1", "--format=%B");
  config = (settings) =>
    this.write(".mkchlog.yml", typeof settings === "string" ? settings : JSON.stringify(settings));

  /** Commits past any hook, and returns the id. */
  commit(message, { files = [], date, author } = {}) {
    for (const name of files) this.write(name, `${this.#clock} ${message}`);
    if (files.length > 0) this.git("add", "--", ...files);
    const args = ["commit", "-q", "--allow-empty", "--no-verify", "--cleanup=verbatim", "-F", "-"];
    if (author) args.push(`--author=${author}`);
    this.must("git", args, { input: message, env: this.#when(date) });
    return this.head();
  }

  /** Commits a title-only entry, with a file of its own so that it can be reverted and picked. */
  add(title, { section = "features", keys, ...options } = {}) {
    const files = [`${title.replace(/\W/g, "-")}.txt`];
    return this.commit(entry(title, section, keys), { files, ...options });
  }

  tag(name, date) {
    const args = date ? ["tag", "-a", "-m", name, name] : ["tag", name];
    this.must("git", args, { env: this.#when(date) });
  }

  merge(branch, message = `Merge branch '${branch}'`) {
    this.git("merge", "-q", "--no-ff", "--no-verify", "-m", message, branch);
    return this.head();
  }

  /** A real `git commit`, hooks and all. */
  tryCommit = (message, ...args) => this.tryGit("commit", "--allow-empty", "-m", message, ...args);

  /** A real `git commit` whose editor puts `text` on top, and keeps what it saw in `seen`. */
  editCommit(text, ...args) {
    const editor = new Folder();
    const script = editor.script("edit", `cp "$1" "$0.seen"; cat "$0.text" "$0.seen" >"$1"`);
    editor.write("edit.text", text);
    const env = { ...this.#when(), GIT_EDITOR: script };
    const result = this.run("git", ["commit", "--allow-empty", ...args], { env });
    return { ...result, seen: editor.exists("edit.seen") ? editor.read("edit.seen") : null };
  }

  addRemote(name = "origin") {
    const remote = new Repo();
    remote.git("init", "-q", "--bare", "-b", "main");
    this.git("remote", "add", name, remote.dir);
    return remote;
  }

  clone(...args) {
    const copy = new Repo();
    copy.git("clone", "-q", ...args, `file://${this.dir}`, ".");
    return copy;
  }

  changelog = (...args) => JSON.parse(this.out("gen", "--format", "json", ...args));
  /** `[version, ...titles]` for each release. */
  releases = (...args) =>
    this.changelog(...args).releases.map((release) => [release.version, ...titlesOf(release)]);
  titles = (...args) => this.changelog(...args).releases.flatMap(titlesOf);
  entries = (...args) => this.changelog(...args).releases.flatMap(entriesOf);
}

function outputOf(words, { status, stdout, stderr }) {
  if (status !== 0) throw new Error(`${words.join(" ")}: ${status}\n${stdout}${stderr}`);
  return stdout;
}

function entriesOf({ sections, subsections = sections, entries = [] }) {
  return [...entries, ...subsections.flatMap(entriesOf)];
}

function titlesOf(release) {
  return entriesOf(release).map(({ title }) => title);
}

function repo({ name, init = [], config } = {}) {
  const made = name ? new Folder().sub(name) : new Repo();
  made.git("init", "-q", "-b", "main", ...init);
  if (config) made.config(config);
  return made;
}

function entry(title, section = "features", keys = "") {
  const more = keys.replace(/^(?=.)/gm, "  ");
  return `Work on ${title}\n\nchangelog:\n  section: ${section}\n  title: ${title}\n  title-is-enough: true\n${more}`;
}

/** A PATH with the shell's usual programs and git, but no node. */
function pathWithoutNode(...more) {
  const bin = new Folder();
  for (const name of ["git", "sh", "cat", "dirname", "basename", ...more])
    fs.symlinkSync(bin.sh(`command -v ${name}`).stdout.trim(), bin.path(name));
  return bin.dir;
}

const SKIP = "Tidy up\n\nchangelog: skip\n";

module.exports = { BIN, ROOT, SKIP, Folder, entriesOf, entry, pathWithoutNode, repo, titlesOf };
