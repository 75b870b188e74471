// What an author waits for: each hook alone, and a whole `git commit`.
import { copyFileSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { emptyScript, git, mkchlog, ROOT, SETTINGS } from "../jobs.mjs";
import { measure, run } from "../measure.mjs";
import { printComparison } from "../report.mjs";
import { COMMITLINT, installTools } from "../tools.mjs";

const MESSAGE = `feat: add export

changelog:
  section: features
  title: Export to CSV
  title-is-enough: true
`;

export function hooks({ rounds, work, scratch }) {
  const modules = installTools(work);
  const plain = withMkchlog(project(scratch), "--plain");
  const ours = withMkchlog(project(scratch), "--husky");
  const theirs = withCommitlint(project(scratch), modules);

  for (let count = 0; count <= 10; count++) run(commit("", plain));
  const [local, remote] = git(plain, ["rev-parse", "HEAD", "HEAD~10"]).split("\n");
  const file = join(plain, ".git/COMMIT_EDITMSG");
  const alone = [
    emptyScript,
    { name: "commit-msg", argv: [".git/hooks/commit-msg", file], cwd: plain },
    {
      name: "pre-push, 10 commits",
      argv: [".git/hooks/pre-push", "origin", "url"],
      cwd: plain,
      input: `refs/heads/main ${local} refs/heads/main ${remote}\n`,
    },
    { name: COMMITLINT, argv: ["node_modules/.bin/commitlint", "--edit", file], cwd: theirs },
  ];
  // These are short, so a steady median takes more rounds.
  printComparison("Each hook", measure(alone, rounds * 8));

  const commits = [
    commit("husky with mkchlog", ours),
    commit(`husky with ${COMMITLINT}`, theirs),
    commit("no hooks", project(scratch)),
  ];
  printComparison("A whole `git commit`", measure(commits, rounds * 4));

  // This comes last, because a rejected message is saved, and later hooks then read it.
  for (const cwd of [plain, ours, theirs]) assertRejects(cwd);
}

function commit(name, cwd, input = MESSAGE) {
  return { name, argv: ["git", "commit", "-q", "--allow-empty", "-F", "-"], cwd, input };
}

/** A hook that does not run would look fast. */
function assertRejects(cwd) {
  const job = commit("", cwd, "feat:\n\nchangelog:\n  section: unknown\n");
  run({ ...job, statuses: [1], says: /unknown-section|subject-empty/ });
}

function project(scratch) {
  const cwd = mkdtempSync(join(scratch, "project-"));
  git(cwd, ["init", "-q", "-b", "main"]);
  writeFileSync(join(cwd, "package.json"), '{ "private": true }\n');
  return cwd;
}

function withMkchlog(cwd, mode) {
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/mkchlog"));
  copyFileSync(SETTINGS, join(cwd, ".mkchlog.yml"));
  run(mkchlog(cwd, ["install-hooks", mode], null));
  return cwd;
}

function withCommitlint(cwd, modules) {
  symlinkSync(modules, join(cwd, "node_modules"));
  const settings = { extends: ["@commitlint/config-conventional"] };
  writeFileSync(join(cwd, ".commitlintrc.json"), JSON.stringify(settings));
  run({ argv: ["node_modules/.bin/husky"], cwd });
  // Without npx, which would add a second start of Node.
  writeFileSync(join(cwd, ".husky/commit-msg"), 'commitlint --edit "$1"\n');
  return cwd;
}
