import { findNextVersion } from "../../api/next-version.js";
import { configOf, type Context } from "../context.js";
import { advise, stdout } from "../output.js";
import { withProgress } from "../reporters/progress.js";
import { reportWarnings } from "../reporters/warnings.js";

export async function nextVersion(
  context: Context,
  { project, pre }: { project?: string; pre?: string },
): Promise<number> {
  const config = await configOf(context);
  const { version, diagnostics, notes } = await withProgress((onProgress) =>
    findNextVersion({ cwd: context.cwd, config, project, pre, onProgress }),
  );
  reportWarnings(diagnostics);
  for (const text of notes) advise(text);
  stdout.write(`${version}\n`);
  return 0;
}
