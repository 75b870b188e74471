import { join } from "node:path";
import { loadConfig, type LoadConfigOptions } from "../config-file/load.js";
import { MkchlogError } from "../core/diagnostics/error.js";
import { UNSHALLOW, type Repo } from "../git/repo.js";
import { assertBoundaryInHistory, findSkipBoundary } from "../history/open.js";
import { diagnoseHooks, type SetupProblem } from "../hooks/install/diagnose.js";
import { inspectTarget, isHooksConfig } from "../hooks/install/target.js";
import { tryHooks } from "../hooks/install/try-hooks.js";
import { readUndoRecord } from "../hooks/install/undo.js";

export interface DoctorOptions {
  cwd: string;
  /** A configuration to check in addition to the one that is found by searching. */
  configFile?: string | undefined;
}

export interface DoctorReport {
  problems: SetupProblem[];
  notes: string[];
}

/** Finds what keeps the hooks, `check` or `gen` from working in this clone. Changes nothing. */
export async function doctor({ cwd, configFile }: DoctorOptions): Promise<DoctorReport> {
  const target = await inspectTarget(cwd);
  const { problems, notes } = await diagnoseHooks(target);
  problems.push(...(await configProblems(target.repo, { cwd })));
  // A hook that is known to be broken would only repeat the problem in other words.
  if (problems.length === 0) {
    const config = () => loadConfig({ cwd: join(target.repo.root, target.project) });
    problems.push(
      ...(await problemsOf(async () => {
        const tried = await tryHooks(target, await config());
        notes.push(...tried.notes);
        return tried.problems;
      })),
    );
  }
  problems.push(
    ...(await problemsOf(() => {
      readUndoRecord(target);
      return [];
    })),
  );
  if (configFile !== undefined && !isHooksConfig(target, cwd, configFile)) {
    problems.push(...(await configProblems(target.repo, { cwd, file: configFile })));
    notes.push(`${configFile} was checked too, but installed hooks do not read it.`);
  }
  if (target.repo.shallow.size > 0) {
    const message = "this clone is shallow, so check and gen may miss commits";
    problems.push({ message, hint: UNSHALLOW });
  }
  return { problems, notes };
}

function configProblems(repo: Repo, options: LoadConfigOptions): Promise<SetupProblem[]> {
  return problemsOf(async () => {
    await assertBoundaryInHistory(repo, await findSkipBoundary(repo, await loadConfig(options)));
    return [];
  });
}

/** The problems that a check returns, or the one that it throws. */
async function problemsOf(
  check: () => SetupProblem[] | Promise<SetupProblem[]>,
): Promise<SetupProblem[]> {
  try {
    return await check();
  } catch (error) {
    if (!(error instanceof MkchlogError)) throw error;
    return [{ message: error.message, hint: error.hint }];
  }
}
