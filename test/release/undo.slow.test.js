const { spawn } = require("node:child_process");
const fs = require("node:fs");
const { release } = require("mkchlog");
const { project, state } = require("../support/releasable");
const { BIN, SKIP, Folder, pathWithoutNode, repo } = require("../support/repo");

const hook = (name, body) => (made) => made.script(`.git/hooks/${name}`, body);
const GIT = "git -c core.hooksPath=/dev/null -c commit.gpgSign=false -c tag.gpgSign=false";

/** A script that acts as the user in another terminal, who has none of git's variables for hooks. */
const asUser = (body) =>
  `unset GIT_INDEX_FILE GIT_REFLOG_ACTION GIT_DIR\n${body.replaceAll(/\bgit /g, `${GIT} `)}`;

/** Runs a script while git waits for the signature of the `commit` or `tag`, which then fails. */
function whileSigning(made, what, body) {
  made.git("config", "gpg.program", new Folder().script("sign", `${asUser(body)}\nexit 1`));
  made.git("config", `${what}.gpgSign`, "true");
}

/** The message of a release that has to fail. */
function refusal(made) {
  const { status, stderr } = made.mkchlog("release");
  expect(status).toBe(2);
  return stderr;
}

describe("everything is undone", () => {
  const failingSigner = (setting) => (made) => {
    made.git("config", "gpg.program", "false");
    made.git("config", setting, "true");
  };

  test.each([
    [
      "a hook changes files and fails",
      hook("pre-commit", "echo x | tee code.js >>CHANGELOG.md; git add -A; exit 1"),
    ],
    ["a hook deletes a file and fails", hook("pre-commit", "rm code.js package.json; exit 1")],
    ["the message is rejected", hook("commit-msg", "exit 1")],
    ["the commit cannot be signed", failingSigner("commit.gpgSign")],
    ["the tag cannot be signed", failingSigner("tag.gpgSign")],
    ["the tag must be signed and cannot", failingSigner("tag.forceSignAnnotated")],
    [
      "the tag cannot be signed with SSH",
      (made) => {
        made.git("config", "gpg.format", "ssh");
        made.git("config", "user.signingKey", made.path("no-such-key"));
        made.git("config", "tag.gpgSign", "true");
      },
    ],
    [
      "HEAD is detached and git keeps no reflog",
      (made) => {
        made.git("switch", "--detach");
        made.git("config", "core.logAllRefUpdates", "false");
        made.remove(".git/logs");
        failingSigner("tag.gpgSign")(made);
      },
    ],
    ["the index is locked", (made) => made.write(".git/index.lock", "")],
  ])("when %s", (_, prepare) => {
    const made = project();
    made.write("untracked.txt", "mine");
    prepare(made);
    const before = state(made);
    const result = made.mkchlog("release");
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("was undone") });
    expect(state(made)).toEqual(before);
  });

  test("when a file cannot be written, after others were", async () => {
    const made = project();
    made.config({ changelog: "docs/news/CHANGELOG.md" });
    const before = state(made);
    const onPlan = () => made.write("docs", "a file in place of the folder");
    await expect(release({ cwd: made.dir, onPlan })).rejects.toMatchObject({ code: "file-access" });
    made.remove("docs");
    expect(state(made)).toEqual(before);

    made.script(".git/hooks/pre-commit", "echo Not today; exit 1");
    await expect(release({ cwd: made.dir })).rejects.toThrow("Not today");
    expect(state(made)).toEqual(before);
  });

  test.each([
    ["SIGINT", "pre-commit", "group"],
    ["SIGTERM", "pre-commit", "process"],
    ["SIGINT", "post-commit", "group"],
    ["SIGTERM", "post-commit", "process"],
    ["SIGTERM", "pre-commit", "process, without ps"],
  ])("after %s during %s, sent to the %s", async (signal, name, target) => {
    const made = project();
    // The waiting program reports itself. A shell that is just starting one can miss the signal.
    const wait = `node -e 'console.log("waiting"); setTimeout(() => {}, 200_000)'`;
    made.script(`.git/hooks/${name}`, `echo x >code.js; ${wait}; true`);
    const before = state(made);
    const child = spawn(process.execPath, [BIN, "release"], {
      cwd: made.dir,
      detached: true,
      env: { ...process.env, ...(target.endsWith("ps") && { PATH: pathWithoutNode("node") }) },
    });
    child.stderr.on("data", (text) => {
      if (String(text).includes("waiting"))
        process.kill(target === "group" ? -child.pid : child.pid, signal);
    });
    expect(await new Promise((done) => child.on("close", done))).toBe(130);
    expect(state(made)).toEqual(before);
  });
});

describe("the user's work stays", () => {
  function withFeature() {
    const made = project();
    made.git("switch", "-qc", "feature", "HEAD~");
    made.commit(SKIP, { files: ["feature.js"] });
    made.git("switch", "-q", "main");
    return made;
  }

  test.each([
    ["tag", "git switch -q feature"],
    ["commit", "git switch -q feature"],
    ["tag", "git switch -q feature; echo mine | tee code.js >>CHANGELOG.md"],
  ])("while the %s is signed: %s", (what, script) => {
    const [made, expected] = [withFeature(), withFeature()];
    expected.sh(script);
    whileSigning(made, what, script);
    expect(refusal(made)).toContain("HEAD was moved meanwhile");
    expect(state(made)).toEqual(state(expected));
  });

  test("a commit that lands on another branch is taken from that one", () => {
    const made = project();
    made.git("branch", "other");
    const before = state(made);
    hook("pre-commit", asUser("git symbolic-ref HEAD refs/heads/other"))(made);
    expect(refusal(made)).toContain("HEAD has moved");
    expect(state(made)).toEqual(before);
  });

  test.each([
    ["tag", "git commit -q --allow-empty -m Mine", "is still in: main"],
    ["tag", "git commit -q --amend -m Mine", "main was changed after the release commit"],
    ["commit", "git commit -q -m Mine", "has changes of the release"],
  ])("while the %s is signed: %s", (what, script, words) => {
    const made = project();
    whileSigning(made, what, script);
    expect(refusal(made)).toMatch(new RegExp(`only partly undone[^]*${words}`));
    expect([made.message(), state(made).status]).toEqual(["Mine", ""]);
  });

  test("a branch that was started from a detached release commit", () => {
    const made = project();
    made.git("switch", "--detach");
    whileSigning(made, "tag", "git switch -qc mine");
    expect(refusal(made)).toContain("is still in: mine");
    expect([made.git("branch", "--show-current"), state(made).status]).toEqual(["mine", ""]);
  });

  test("a tag that another release made first, even on the same commit", () => {
    const made = project();
    hook("post-commit", asUser("git tag -m Theirs v1.1.0"))(made);
    const head = made.head();
    expect(refusal(made)).toContain("the tag v1.1.0 exists already");
    expect([made.head(), made.git("tag", "-n", "v1.1.0")]).toEqual([
      head,
      expect.stringContaining("Theirs"),
    ]);
  });

  test("a tag of this release that was moved since", () => {
    const made = repo({
      config: {
        projects: {
          list: [{ project: { name: "a", dirs: ["a"] } }, { project: { name: "b", dirs: ["b"] } }],
        },
      },
    });
    made.add("One", { files: ["a/x"] });
    made.add("Two", { files: ["b/x"] });
    const move = asUser("git tag -f -m Mine $(git tag) HEAD~");
    // Git gives this hook each new tag. It refuses the second one.
    hook(
      "reference-transaction",
      `[ $1 = prepared ] && grep -q '^0* [0-9a-f]* refs/tags/' && [ "$(git tag)" ] || exit 0\n${move}; exit 1`,
    )(made);
    const head = made.head();
    expect(refusal(made)).toContain("was undone");
    expect([made.head(), made.git("tag", "-n")]).toEqual([head, expect.stringContaining("Mine")]);
  });

  test.each(["CHANGELOG.md", "docs/NEW.md"])("a line that was added to %s", (changelog) => {
    const made = project();
    made.config({ changelog });
    const script = `echo Mine | tee -a code.js >>${changelog}; mkdir -p docs; echo Mine >docs/mine`;
    hook("pre-commit", `${script}; exit 1`)(made);
    const message = refusal(made);
    expect(fs.readFileSync(/kept in (.*)/.exec(message)[1], "utf8")).toMatch(/Mine\n$/);
    made.sh(/git stash apply \w+/.exec(message)[0]);
    expect([made.read("code.js"), made.read("docs/mine")]).toEqual(["one\nMine\n", "Mine\n"]);
  });

  test("changes that cannot be put aside", () => {
    const made = project();
    hook("pre-commit", "echo Mine >code.js; touch .git/index.lock; exit 1")(made);
    expect(refusal(made)).toContain("could not be undone");
    expect(made.read("code.js")).toBe("Mine\n");
    made.remove(".git/index.lock");
    expect(refusal(made)).toContain("was interrupted");
  });

  test("a commit that was made after the plan", async () => {
    const made = project();
    hook("pre-commit", "touch hook-ran")(made);
    const onPlan = () => made.add("Import CSV");
    await expect(release({ cwd: made.dir, onPlan })).rejects.toThrow("HEAD has moved");
    expect([made.git("tag"), state(made).status]).toEqual(["v1.0.0", ""]);
  });

  test("a file that was written after the plan", async () => {
    const made = project();
    made.config({ changelog: "NEWS.md" });
    const onPlan = () => made.write("NEWS.md", "Mine");
    await expect(release({ cwd: made.dir, onPlan })).rejects.toThrow("changed by another program");
    expect([made.read("NEWS.md"), made.git("diff", "HEAD")]).toEqual(["Mine", ""]);
  });
});

describe("the tag is on what was planned", () => {
  test.each([
    ["the change out of package.json", "git checkout HEAD package.json"],
    ['"1.1.0" out of package.json', "sed -i 's/1.1.0/1.0.0/; s/  /\t/' package.json; git add -u"],
    ['"export" out of CHANGELOG.md', "sed -i /Export/d CHANGELOG.md; git add -u"],
    ["out of CHANGELOG.md", "git rm -qf CHANGELOG.md"],
  ])("a hook takes %s", (words, script) => {
    const made = project();
    const before = state(made);
    hook("pre-commit", script)(made);
    expect(refusal(made)).toContain(words);
    expect(state(made)).toEqual(before);
  });

  test("a filter hides the new version from git", () => {
    const made = project();
    made.write(".git/info/attributes", "package.json filter=old\n");
    made.git("config", "filter.old.clean", "sed s/1.1.0/1.0.0/");
    expect(refusal(made)).toContain("did not stage the change to package.json");
  });

  test.each([
    ["--allow-empty -m Later", "HEAD~"],
    ["--amend -m Amended", "HEAD"],
  ])("after a hook's git commit %s, it is on %s", (args, revision) => {
    const made = project();
    hook("post-commit", `${GIT} commit -q ${args}`)(made);
    made.out("release");
    expect(made.git("rev-parse", "v1.1.0^{}")).toBe(made.git("rev-parse", revision));
  });

  test.each(["cherry-pick", "revert"])("an unfinished %s is refused, also in reftable", (name) => {
    const made = project();
    // Git before 2.46 cannot do this, and the test then runs with refs in files.
    made.tryGit("refs", "migrate", "--ref-format=reftable");
    made.git("update-ref", `${name.toUpperCase().replace("-", "_")}_HEAD`, "HEAD");
    expect(refusal(made)).toContain(`git ${name} is in progress`);
  });
});

describe("after SIGKILL", () => {
  /** Kills mkchlog and its git from a hook. */
  function killed(name, files = []) {
    const made = project();
    for (const file of files) made.git("add", made.write(file, "1.0.0\n"));
    if (files.length > 0) made.commit(SKIP);
    made.config({ changelog: "NEW NOTES.md", "version-files": files });
    hook(name, "kill -9 $(cat .git/pid) $PPID")(made);
    made.sh(`echo $$ >.git/pid; exec "${process.execPath}" "${BIN}" release`);
    made.remove(`.git/hooks/${name}`);
    return made;
  }

  function followAdvice(made) {
    const message = refusal(made);
    expect(message).toContain("an earlier release was interrupted");
    for (const command of message.match(/(?<= {2})git .*/g)) made.must("sh", ["-c", command]);
  }

  test("with many files, the advice is short enough for cmd.exe", () => {
    const files = Array.from({ length: 30 }, (_, at) => `${"long-".repeat(10)}${at}/VERSION`);
    const made = killed("pre-commit", files);
    expect(refusal(made)).not.toContain(files[0]);
    followAdvice(made);
    expect(made.git("status", "--porcelain", "-uno")).toBe("");
  });

  test.each(["pre-commit", "post-commit"])("in %s, the advice leads to a release", (name) => {
    const made = killed(name);
    followAdvice(made);
    made.out("release");
    expect(made.git("log", "--format=%s", "v1.0.0..v1.1.0")).toBe(
      "Release 1.1.0\nWork on Export to CSV",
    );
    expect(made.exists(".git/mkchlog-release.json")).toBe(false);
  });

  test("and more commits, the advice keeps them", () => {
    const made = killed("post-commit");
    made.add("Import CSV");
    followAdvice(made);
    made.out("release");
    expect(made.releases("--all")).toEqual(
      expect.arrayContaining([
        ["1.2.0", "Import CSV"],
        ["1.1.0", "Export to CSV"],
      ]),
    );
  });
});
