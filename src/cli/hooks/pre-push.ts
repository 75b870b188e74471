import { prePush } from "../../api/hooks/pre-push.js";
import { count } from "../../api/text.js";
import { stderr, warn, withoutQuietWarnings } from "../output.js";
import { fixAdvice } from "../reporters/how-to-fix.js";
import { withProgress } from "../reporters/progress.js";
import { textPrinter } from "../reporters/text.js";

export async function prePushHook(
  configFile: string | undefined,
  url: string | undefined,
): Promise<number> {
  const { diagnostics, head, fixable, notes, warning } = await withProgress(() =>
    prePush(configFile, url),
  );
  stderr.write(textPrinter("", head, stderr.paint)(withoutQuietWarnings(diagnostics)));
  if (warning !== undefined) warn(warning);
  const failed = new Set(
    diagnostics.filter(({ severity }) => severity === "error").map(({ commit }) => commit),
  );
  if (failed.size === 0) return 0;
  for (const note of notes) stderr.write(`${note}\n`);
  stderr.write(`Nothing was pushed: ${count(failed.size, "commit")} must be fixed first.\n`);
  if (fixable) {
    const where = fixable.inHead ? "" : " on each branch that you pushed";
    stderr.write(`${fixAdvice(fixable.commits, undefined, where)}\n`);
  }
  return 1;
}
