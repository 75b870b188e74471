import { prePush } from "../../api/hooks/pre-push.js";
import { count } from "../../api/text.js";
import { stderr, withoutQuietWarnings } from "../output.js";
import { withProgress } from "../reporters/progress.js";
import { textPrinter } from "../reporters/text.js";

export async function prePushHook(
  configFile: string | undefined,
  url: string | undefined,
): Promise<number> {
  const { diagnostics, head, notes } = await withProgress(() => prePush(configFile, url));
  stderr.write(textPrinter("", head, stderr.paint)(withoutQuietWarnings(diagnostics)));
  const failed = new Set(
    diagnostics.filter(({ severity }) => severity === "error").map(({ commit }) => commit),
  );
  if (failed.size === 0) return 0;
  for (const note of notes) stderr.write(`${note}\n`);
  stderr.write(`Nothing was pushed: ${count(failed.size, "commit")} must be fixed first.\n`);
  return 1;
}
