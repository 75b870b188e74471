import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readNewMessage } from "../../core/commit/overrides.js";
import type { Config } from "../../core/config/config.js";
import { isExecutable } from "../../files/plan.js";
import { configuredHooks } from "../../git/configured-hooks.js";
import { hookCommand, runInGitShell, type ShellResult } from "../../git/run-hook.js";
import { gitOrNull } from "../../git/run.js";
import { hasErrors, lint } from "../../core/rules/lint.js";
import { shellWord } from "../../core/text/words.js";
import { describeHead } from "../../git/repo.js";
import { hookEnvironment, INSTALL, type Diagnosis } from "./diagnose.js";
import { isOurHuskyHook } from "./husky.js";
import { callsMkchlog, findManagers } from "./managers.js";
import { earlierHook, isOurPlainHook } from "./plain-paths.js";
import { scriptsFolder } from "./scripts.js";
import type { InstallTarget } from "./target.js";

const AUTHOR = { name: "mkchlog doctor", email: "doctor@example.invalid" };
const SUBJECTS = ["Try the hooks", "chore: try the hooks"];
const BAD_ENDINGS = ["\n\nchangelog:\n  section: no-such-section\n  no-such-key: true\n", "\n"];
/** What only our hooks print, and only when they reject. */
const COMMIT_REJECTED = "Nothing was committed. Your message is saved";
const PUSH_REJECTED = "Nothing was pushed:";
/** A failure of our own scripts, or of the shell that was to start them. */
const CANNOT_START = /^.*(?:mkchlog: |mkchlog[\\/]|not found|No such file|Permission denied)/m;

interface Trial {
  target: InstallTarget;
  /** A temporary folder. Our hook saves a rejected message beside its file, so the user's is safe. */
  folder: string;
  good: string[];
  bad: string[];
  diagnosis: Diagnosis;
}

/** Runs the installed hooks on messages that they must reject and accept. Makes no commit or push. */
export async function tryHooks(target: InstallTarget, config: Config): Promise<Diagnosis> {
  const diagnosis: Diagnosis = { problems: [], notes: [] };
  // Other hooks have rules of their own, which the last subject has probably passed.
  const last = await describeHead(target.repo.root, "%s");
  const subjects = last ? [...SUBJECTS, last] : SUBJECTS;
  const context = { stage: "commit", author: AUTHOR, merge: false } as const;
  const fails = (text: string) =>
    hasErrors(lint(readNewMessage(text, config, context), config, context));
  const good = subjects.map((one) => `${one}\n\nchangelog: skip\n`).filter((text) => !fails(text));
  const bad = subjects.flatMap((one) => BAD_ENDINGS.map((end) => one + end).find(fails) ?? []);
  if (good.length === 0 || bad.length === 0) {
    const outcome = bad.length === 0 ? "accepts" : "rejects";
    return {
      problems: [],
      notes: [`The hooks were not run: the configuration ${outcome} every test message.`],
    };
  }

  const folder = mkdtempSync(join(tmpdir(), "mkchlog-doctor-"));
  try {
    const trial = { target, folder, good, bad, diagnosis };
    await tryCommitMsg(trial);
    if (diagnosis.problems.length === 0) await tryPrePush(trial);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return diagnosis;
}

async function tryCommitMsg(trial: Trial): Promise<void> {
  const { target, folder, diagnosis } = trial;
  const [file, stdin] = [join(folder, "COMMIT_EDITMSG"), join(folder, "empty")];
  writeFileSync(stdin, "");
  const command = await hookCommand(target.repo, "commit-msg", [file], stdin);
  /** Tries the next message for as long as something other than our check stops them. */
  async function run(messages: readonly string[]): Promise<ShellResult> {
    let result = { ok: false, output: "" };
    for (const message of messages) {
      writeFileSync(file, message);
      result = await runScript(trial, command);
      if (result.ok || result.output.includes(COMMIT_REJECTED)) break;
    }
    return result;
  }

  const bad = await run(trial.bad);
  const reached = bad.output.includes(COMMIT_REJECTED);
  if (bad.ok || (!reached && CANNOT_START.test(bad.output))) {
    report(trial, "commit-msg", bad, reached);
    return;
  }
  const good = reached ? await run(trial.good) : bad;
  if (good.output.includes(COMMIT_REJECTED))
    diagnosis.problems.push({
      message: "the commit-msg hook rejects a good message",
      hint: withOutput(INSTALL, good),
    });
  else if (!good.ok)
    diagnosis.notes.push(
      withOutput(
        `Another commit-msg hook rejected the test messages, so ${reached ? "no good one was seen to pass" : "mkchlog's was not reached"}.`,
        good,
      ),
    );
}

async function tryPrePush(trial: Trial): Promise<void> {
  const { target, folder, diagnosis } = trial;
  const [objects, stdin] = [join(folder, "objects"), join(folder, "refs")];
  // The remote is an empty repository of our own, so nothing can reach a real one.
  const remote = join(folder, "remote.git");
  const command = await prePushCommand(trial, [remote, remote], stdin);
  if (command === null) return;
  await gitOrNull(folder, ["init", "--bare", "--template=", remote]);
  mkdirSync(objects);
  const script = [
    `commit=$(git commit-tree --no-gpg-sign -m ${shellWord(trial.bad[0] ?? "")} "$(git mktree </dev/null)") || exit`,
    `echo "$commit $commit refs/heads/mkchlog-doctor $(echo "$commit" | tr 1-9a-f 0)" >${shellWord(stdin)}`,
    command,
  ];
  const result = await runScript(trial, script.join("\n"), {
    // The test commit is stored outside the repository.
    GIT_OBJECT_DIRECTORY: objects,
    GIT_ALTERNATE_OBJECT_DIRECTORIES: JSON.stringify(join(target.repo.commonDir, "objects")),
  });
  const reached = result.output.includes(PUSH_REJECTED);
  if (result.ok || !reached) report(trial, "pre-push", result, reached);
  else if (diagnosis.notes.length === 0)
    diagnosis.notes.push(
      "The hooks rejected a bad message and a bad push, and accepted a good message.",
    );
}

/** Null if ours cannot be run alone. Other pre-push hooks may run a test suite, or deploy. */
async function prePushCommand(
  { target, diagnosis }: Trial,
  args: string[],
  stdin: string,
): Promise<string | null> {
  const { repo, activeHuskyDir, project } = target;
  const plain = isOurPlainHook(join(repo.hooksDir, "pre-push"));
  // With husky our lines come first, and a rejection ends the hook.
  const husky = activeHuskyDir !== null && isOurHuskyHook(join(activeHuskyDir, "pre-push"));
  const runsFirst = plain ? !isExecutable(earlierHook(repo.hooksDir, "pre-push")) : husky;
  if (runsFirst && (await configuredHooks(repo.root, "pre-push")).length === 0)
    return hookCommand(repo, "pre-push", args, stdin);

  const scripts =
    plain || husky
      ? scriptsFolder(activeHuskyDir ?? repo.hooksDir)
      : findManagers(target).find(callsMkchlog)?.scriptsDir;
  if (scripts === undefined || !existsSync(scripts)) {
    diagnosis.notes.push("The pre-push hook was not run, because that would start its other jobs.");
    return null;
  }
  const script = join(scripts, "pre-push");
  return `mkchlog_project=${shellWord(project)} sh ${[script, ...args].map(shellWord).join(" ")} <${shellWord(stdin)}`;
}

function runScript({ target }: Trial, script: string, env = {}): Promise<ShellResult> {
  return runInGitShell(target.repo.root, script, {
    ...hookEnvironment(),
    GIT_AUTHOR_NAME: AUTHOR.name,
    GIT_AUTHOR_EMAIL: AUTHOR.email,
    GIT_COMMITTER_NAME: AUTHOR.name,
    GIT_COMMITTER_EMAIL: AUTHOR.email,
    // What git sets for `commit -m`.
    GIT_EDITOR: ":",
    NO_COLOR: "1",
    ...env,
  });
}

/** Reports a hook that did not reject a bad message as it should. `reached`: our check did run. */
function report({ diagnosis }: Trial, hook: string, result: ShellResult, reached: boolean): void {
  const [state, fix] = !result.ok
    ? ["fails before mkchlog can check the message", INSTALL]
    : reached
      ? ["ignores mkchlog's rejection", 'let the hook fail with it: add "|| exit" to the call']
      : [
          "lets a bad message through",
          `${INSTALL}\nand remove what turns the hook off, such as LEFTHOOK=0, SKIP or hook.${hook}.enabled`,
        ];
  const hint = result.ok ? fix : withOutput(fix, result);
  diagnosis.problems.push({ message: `the ${hook} hook ${state}`, hint });
}

function withOutput(text: string, { output }: ShellResult): string {
  const lines = output.split("\n").slice(0, 12);
  return output === ""
    ? text
    : `${text}\nIt printed:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}
