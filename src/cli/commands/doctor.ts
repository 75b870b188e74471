import { MkchlogError } from "../../diagnostics/error.js";
import { printHint } from "../../diagnostics/print-text.js";
import { UNSHALLOW } from "../../git/repo.js";
import { assertBoundaryInHistory, findSkipBoundary } from "../../history/open.js";
import { diagnoseHooks, type Finding } from "../../install/diagnose.js";
import { surveySite } from "../../install/site.js";
import { printable } from "../../text/printable.js";
import { configOf, type Context } from "../context.js";
import { stdout } from "../output.js";

export async function doctor(context: Context): Promise<number> {
  const site = await surveySite(context.cwd);
  const findings: Finding[] = await diagnoseHooks(site, context.self);
  try {
    await assertBoundaryInHistory(
      site.repo,
      await findSkipBoundary(site.repo, await configOf(context)),
    );
  } catch (error) {
    if (!(error instanceof MkchlogError)) throw error;
    findings.push(error);
  }
  if (site.repo.shallow.size > 0)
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
