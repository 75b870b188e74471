import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import launch from "../../../hooks/launch.sh?text";
import { gitOrNull } from "../../git/run.js";
import { shellWord } from "../../text/words.js";
import { isOurHuskyHook, planHuskyFiles } from "./husky.js";
import { planFallbackCopy } from "./fallback-copy.js";
import { findInstallation } from "./installation.js";
import { isOurPlainHook, planPlain } from "./plain.js";
import { isExecutable, Plan, readText } from "../../files/plan.js";
import { HOOKS } from "./scripts.js";
import { hasSharedHooks, sharedHooksError, type InstallTarget } from "./target.js";

/** A reason why a hook does not run as it should. */
export interface SetupProblem {
  message: string;
  hint: string;
}

const INSTALL = "run: mkchlog install-hooks";
const MANAGERS: [name: string, files: string[], install: string][] = [
  ["lefthook", ["lefthook.yml", "lefthook.yaml", ".lefthook.yml"], "lefthook install"],
  ["pre-commit", [".pre-commit-config.yaml"], "pre-commit install"],
];

export async function diagnoseHooks(target: InstallTarget): Promise<SetupProblem[]> {
  const { repo, activeHuskyDir, hooksPath } = target;
  const huskyDir = activeHuskyDir ?? join(target.packageDir ?? repo.root, ".husky");
  const anyIn = (folder: string, isOurs: (path: string) => boolean) =>
    HOOKS.some((hook) => isOurs(join(folder, hook)));
  const plan = new Plan(repo.root);

  const viaHusky = activeHuskyDir !== null && anyIn(huskyDir, isOurHuskyHook);
  if (viaHusky || anyIn(repo.hooksDir, isOurPlainHook)) {
    if (viaHusky) planHuskyFiles(plan, huskyDir, target.project);
    else planPlain(plan, repo.hooksDir, target.project);
    return [
      ...(viaHusky ? huskyProblems(target) : []),
      ...plan.steps.map(({ path }) => fileProblem(path, plan.name(path), viaHusky)),
      ...(await launcherProblems(target)),
    ];
  }
  const managed = managerProblems(target);
  if (managed) return managed;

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

/** Explains why installing again would change this file. */
function fileProblem(path: string, name: string, viaHusky: boolean): SetupProblem {
  const text = readText(path);
  let state = "is outdated";
  if (!existsSync(path)) state = "is missing";
  else if (text.includes("\r\n")) state = "has CRLF line ends, which a shell cannot run";
  else if (text !== "" && !text.includes("mkchlog")) state = "does not call mkchlog";
  else if (text !== "" && !viaHusky && !isExecutable(path)) state = "is not executable";
  return { message: `${name} ${state}`, hint: INSTALL };
}

/** Checks that the hooks can find mkchlog, by running their launcher in the shell that git uses. */
async function launcherProblems({
  repo,
  project,
  stateDir,
}: InstallTarget): Promise<SetupProblem[]> {
  // What npx and npm run put on PATH is not there when git runs a hook.
  const path = (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(":");
  const variables = `mkchlog_project=${shellWord(project)}${process.platform === "win32" ? "" : ` PATH=${shellWord(path)}`}`;
  const probe = `${launch}\n${variables}\nif mkchlog_find; then echo "found \${mkchlog_script:-$mkchlog_program}"; else echo "$mkchlog_error"; fi`;
  const output =
    (await gitOrNull(repo.root, ["-c", `alias.mkchlog-probe=!${probe}`, "mkchlog-probe"])) ??
    "git cannot start a shell. Reinstall git.";
  if (!output.startsWith("found ")) {
    const [cause = "", ...fix] = output.split(". ");
    return [{ message: `for the hooks, ${cause}`, hint: fix.join(". ") }];
  }
  const plan = new Plan(repo.root);
  if (output.includes("/mkchlog/copy/")) planFallbackCopy(plan, stateDir, findInstallation());
  return plan.changes.length > 0
    ? [{ message: "the hooks run a copy of another version of mkchlog", hint: INSTALL }]
    : [];
}

/** Checks a hook manager or hand-written hook that calls mkchlog. Null if there is none. */
function managerProblems({ repo }: InstallTarget): SetupProblem[] | null {
  const hook = join(repo.hooksDir, "commit-msg");
  const manager = MANAGERS.find(([, files]) =>
    files.some((file) => readText(join(repo.root, file)).includes("mkchlog")),
  );
  if (manager && !readText(hook).includes(manager[0]))
    return [
      { message: `${manager[0]} has no commit-msg hook in this clone`, hint: `run: ${manager[2]}` },
    ];
  if (!manager && !readText(hook).includes("mkchlog")) return null;
  return isExecutable(hook)
    ? []
    : [{ message: `${hook} is not executable`, hint: `run: chmod +x ${shellWord(hook)}` }];
}
