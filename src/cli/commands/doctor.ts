import { MkchlogError } from "../../diagnostics/error.js";
import { printHint } from "../reporters/diagnostic.js";
import { UNSHALLOW } from "../../git/repo.js";
import { assertBoundaryInHistory, findSkipBoundary } from "../../history/open.js";
import { diagnoseHooks, type Finding } from "../../setup/hooks/diagnose.js";
import { inspectTarget } from "../../setup/hooks/target.js";
import { printable } from "../../text/printable.js";
import { configOf, type Context } from "../context.js";
import { stdout } from "../output.js";

export async function doctor(context: Context): Promise<number> {
  const target = await inspectTarget(context.cwd);
  const findings: Finding[] = await diagnoseHooks(target, context.self);
  try {
    await assertBoundaryInHistory(
      target.repo,
      await findSkipBoundary(target.repo, await configOf(context)),
    );
  } catch (error) {
    if (!(error instanceof MkchlogError)) throw error;
    findings.push(error);
  }
  if (target.repo.shallow.size > 0)
    findings.push({
      message: "this clone is shallow, so check and gen may miss commits",
      hint: UNSHALLOW,
    });

  for (const { message, hint } of findings)
    stdout.write(
      `${stdout.paint("red", "problem")}: ${printable(message)}\n${printHint(hint, "fix")}`,
    );
  if (findings.length === 0)
    stdout.write(
      `${stdout.paint("green", "ok")}: the hooks can run, and the configuration is valid\n`,
    );
  return findings.length > 0 ? 1 : 0;
}
