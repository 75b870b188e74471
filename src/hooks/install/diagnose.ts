import { existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import launch from "../../../hooks/launch.sh?text";
import { configuredHooks, runsConfiguredHooks } from "../../git/configured-hooks.js";
import { runInGitShell } from "../../git/run-hook.js";
import { gitVersion } from "../../git/version.js";
import { commandWord } from "../../core/text/words.js";
import { isOurHuskyHook, planHuskyFiles } from "./husky.js";
import { planFallbackCopy } from "./fallback-copy.js";
import { findInstallation } from "./installation.js";
import { nextInstallProblems } from "./package-install.js";
import { isOurPlainHook, planPlain } from "./plain.js";
import { isExecutable, listFolder, FilePlan, readText } from "../../files/plan.js";
import { isLfsInstalled, otherHookUploads, usesLfs } from "./lfs.js";
import { findTool, type HookManager } from "./manager.js";
import { callsMkchlog, findManagers, inactiveHooks } from "./managers.js";
import { repeatNotes } from "./repeats.js";
import { HOOKS, scriptsFolder } from "./scripts.js";
import { hasSharedHooks, sharedHooksError, type InstallTarget } from "./target.js";

/** A reason why a hook does not run as it should. */
export interface SetupProblem {
  message: string;
  hint: string;
}

export interface Diagnosis {
  problems: SetupProblem[];
  notes: string[];
}

export const INSTALL = "run: mkchlog install-hooks";

/** Finds what can be seen without running the hooks. */
export async function diagnoseHooks(target: InstallTarget): Promise<Diagnosis> {
  const notes: string[] = [];
  const problems = await installProblems(target, notes);
  return { problems: problems.length > 0 ? problems : await lfsProblems(target), notes };
}

/** The environment of a hook. What npx and npm run put on PATH is not there when git runs one. */
export function hookEnvironment(): Record<string, string> {
  if (process.platform === "win32") return {};
  const folders = (process.env.PATH ?? "").split(delimiter);
  const added = /node_modules[\\/]\.bin$/;
  const viaNpm = process.env.npm_command !== undefined || process.env.npm_execpath !== undefined;
  return { PATH: folders.filter((folder) => !(viaNpm && added.test(folder))).join(":") };
}

async function installProblems(target: InstallTarget, notes: string[]): Promise<SetupProblem[]> {
  const { repo, activeHuskyDir, hooksPath } = target;
  const huskyDir = activeHuskyDir ?? join(target.packageDir ?? repo.root, ".husky");
  const anyIn = (folder: string, isOurs: (path: string) => boolean) =>
    HOOKS.some((hook) => isOurs(join(folder, hook)));
  const plan = new FilePlan(repo.root);

  const viaHusky = activeHuskyDir !== null && anyIn(huskyDir, isOurHuskyHook);
  if (viaHusky || anyIn(repo.hooksDir, isOurPlainHook)) {
    if (viaHusky) planHuskyFiles(plan, target, huskyDir);
    else planPlain(plan, repo.hooksDir, target.project);
    const damaged = plan.changes.flatMap(({ path }) => fileProblems(path, plan, viaHusky));
    if (damaged.length === 0 && plan.changes.length > 0)
      notes.push(
        "The hooks' files differ from this version's. To update them, run: mkchlog install-hooks",
      );
    notes.push(...(await repeatNotes(repo.root)));
    return [
      ...(viaHusky ? huskyProblems(target) : replacementProblems(target)),
      ...damaged,
      ...nextInstallProblems(target),
      ...(await launcherProblems(target)),
    ];
  }
  const managed = await managerProblems(target);
  if (managed && findManagers(target).some(callsMkchlog))
    notes.push(...(await repeatNotes(repo.root)));
  if (managed) return managed;
  if (
    (await configuredHooks(repo.root, "commit-msg")).some(({ command }) =>
      command.includes("mkchlog"),
    )
  ) {
    if (await runsConfiguredHooks(repo.root)) return [];
    const message = `git ${await gitVersion(repo.root)} ignores the hooks in its configuration`;
    return [{ message, hint: `install git 2.54 or later, or ${INSTALL}` }];
  }

  if (hasSharedHooks(target)) return [sharedHooksError(target)];
  if (hooksPath && anyIn(join(repo.commonDir, "hooks"), isOurPlainHook)) {
    const message = `core.hooksPath names ${hooksPath.value}, so git does not see the hooks in the git directory`;
    return [
      { message, hint: `${INSTALL}\nor: git config --${hooksPath.scope} --unset core.hooksPath` },
    ];
  }
  if (anyIn(huskyDir, isOurHuskyHook))
    return [{ message: "husky is not set up in this clone", hint: `${INSTALL}, or npm install` }];
  return [{ message: "the hooks are not installed", hint: INSTALL }];
}

function huskyProblems({ repo }: InstallTarget): SetupProblem[] {
  if (process.env.HUSKY === "0")
    return [{ message: "HUSKY=0 turns every hook off", hint: "unset HUSKY" }];
  if (HOOKS.every((hook) => isExecutable(join(repo.hooksDir, hook)))) return [];
  return [
    {
      message: "husky is not set up in this work tree: its hooks are missing or not executable",
      hint: `${INSTALL}, or npm install`,
    },
  ];
}

/** What is wrong with a file that installing would change. One of an earlier version still works. */
function fileProblems(path: string, plan: FilePlan, viaHusky: boolean): SetupProblem[] {
  const problem = (file: string, state: string) => [
    { message: `${plan.name(file)} ${state}`, hint: INSTALL },
  ];
  const isScripts = listFolder(path).length > 0;
  const files = isScripts ? [...HOOKS, "launch.sh"].map((name) => join(path, name)) : [path];
  return files.flatMap((file) => {
    const text = readText(file);
    if (!existsSync(file)) return problem(file, "is missing");
    if (file.endsWith(".gitattributes")) return [];
    if (text.includes("\r\n")) return problem(file, "has CRLF line ends, which a shell cannot run");
    if (!text.includes("mkchlog")) return problem(file, "does not call mkchlog");
    return isScripts || viaHusky || isExecutable(file) ? [] : problem(file, "is not executable");
  });
}

/** Checks that a push uploads the files of Git LFS, if this clone uses it. */
async function lfsProblems({ repo, activeHuskyDir }: InstallTarget): Promise<SetupProblem[]> {
  if (!usesLfs(repo.root)) return [];
  if (!(await isLfsInstalled(repo.root)))
    return [
      {
        message: "this clone uses Git LFS, but git-lfs was not found",
        hint: "install git-lfs and put it on PATH",
      },
    ];
  if (await otherHookUploads(repo)) return [];
  const calls = [
    readText(join(scriptsFolder(activeHuskyDir ?? repo.hooksDir), "pre-push")),
    readText(join(repo.hooksDir, "pre-push")),
    ...(await configuredHooks(repo.root, "pre-push")).map(({ command }) => `${command} "$@"`),
  ];
  // pre-commit passes the remote's name in the environment.
  if (calls.some((text) => /mkchlog.*[ /]pre-push.* "?\$[@1]|hook-type=pre-push/.test(text)))
    return [];
  return [
    {
      message: "the pre-push hook cannot upload the files of Git LFS",
      hint: `${INSTALL}\nor, in a hook of your own, call: mkchlog hook pre-push "$@"`,
    },
  ];
}

/** Checks that the hooks can find mkchlog, by running their launcher in the shell that git uses. */
async function launcherProblems({
  repo,
  project,
  stateDir,
}: InstallTarget): Promise<SetupProblem[]> {
  const probe = `${launch}\nif mkchlog_find; then echo "found \${mkchlog_script:-$mkchlog_program}"; else echo "$mkchlog_error"; fi`;
  const variables = { ...hookEnvironment(), mkchlog_project: project };
  const output =
    (await runInGitShell(repo.root, probe, variables)).output ||
    "git cannot start a shell. Reinstall git.";
  if (!output.startsWith("found ")) {
    const [cause = "", ...fix] = output.split(". ");
    return [{ message: `for the hooks, ${cause}`, hint: fix.join(". ") }];
  }
  const plan = new FilePlan(repo.root);
  // The script that finds the single executable is no copy, and so has no version.
  const isCopy = output.includes("/mkchlog/copy/") && !isSmall(join(stateDir, "copy", "mkchlog"));
  if (isCopy) planFallbackCopy(plan, stateDir, findInstallation());
  return plan.changes.length > 0
    ? [{ message: "the hooks run a copy of another version of mkchlog", hint: INSTALL }]
    : [];
}

function isSmall(path: string): boolean {
  return (statSync(path, { throwIfNoEntry: false })?.size ?? Infinity) < 65536;
}

/** Checks a hook manager or hand-written hook that calls mkchlog. Null if there is none. */
async function managerProblems(target: InstallTarget): Promise<SetupProblem[] | null> {
  const { repo } = target;
  const manager = findManagers(target).find(callsMkchlog);
  if (manager) {
    const inactive = inactiveHooks(manager, repo.hooksDir);
    if (inactive.length > 0) {
      const message = `${manager.name} has no ${inactive.join(" or ")} hook in this clone`;
      return [{ message, hint: `run: ${manager.installCommand}\nor: mkchlog install-hooks` }];
    }
    if (!manager.calls("pre-push"))
      return [{ message: `${manager.name} does not call mkchlog before a push`, hint: INSTALL }];
    return hasScripts(manager) ? launcherProblems(target) : [];
  }
  const hook = join(repo.hooksDir, "commit-msg");
  if (!readText(hook).includes("mkchlog")) return null;
  return isExecutable(hook)
    ? []
    : [{ message: `${hook} is not executable`, hint: `run: chmod +x ${commandWord(hook)}` }];
}

/** Finds the managers that would write over our plain hooks when they next run. */
function replacementProblems(target: InstallTarget): SetupProblem[] {
  const folders = [target.packageDir ?? target.repo.root, target.repo.root];
  const replaces = ({ name, settingsFile }: HookManager) =>
    name === "simple-git-hooks" ||
    (name === "lefthook" && HOOKS.some((hook) => readText(settingsFile).includes(hook)));
  return findManagers(target)
    .filter((manager) => !callsMkchlog(manager) && replaces(manager))
    .filter(({ name }) => findTool(name, folders) !== undefined)
    .map(({ name }) => ({ message: `the next run of ${name} removes the hooks`, hint: INSTALL }));
}

function hasScripts({ scriptsDir }: HookManager): boolean {
  return scriptsDir !== undefined && existsSync(scriptsDir);
}
