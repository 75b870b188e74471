import { findNextVersion } from "../../api/next-version.js";
import { configOf, type Context } from "../context.js";
import { stdout } from "../output.js";
import { withProgress } from "../reporters/progress.js";
import { reportWarnings } from "../reporters/warnings.js";

export async function nextVersion(
  context: Context,
  { project }: { project?: string },
): Promise<number> {
  const config = await configOf(context);
  const { version, diagnostics } = await withProgress((onProgress) =>
    findNextVersion({ cwd: context.cwd, config, project, onProgress }),
  );
  reportWarnings(diagnostics);
  stdout.write(`${version}\n`);
  return 0;
}
