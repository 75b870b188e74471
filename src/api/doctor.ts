import { loadConfig, type LoadConfigOptions } from "../config/load.js";
import { MkchlogError } from "../diagnostics/error.js";
import { UNSHALLOW, type Repo } from "../git/repo.js";
import { assertBoundaryInHistory, findSkipBoundary } from "../history/open.js";
import { diagnoseHooks, type SetupProblem } from "../setup/hooks/diagnose.js";
import { inspectTarget, isHooksConfig } from "../setup/hooks/target.js";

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
  const problems = await diagnoseHooks(target);
  const notes: string[] = [];
  problems.push(...(await configProblems(target.repo, { cwd })));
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

async function configProblems(repo: Repo, options: LoadConfigOptions): Promise<SetupProblem[]> {
  try {
    const config = await loadConfig(options);
    await assertBoundaryInHistory(repo, await findSkipBoundary(repo, config));
    return [];
  } catch (error) {
    if (!(error instanceof MkchlogError)) throw error;
    return [{ message: error.message, hint: error.hint }];
  }
}
