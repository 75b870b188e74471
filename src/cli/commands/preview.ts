import { forTerminal, previewRevision } from "../../api/preview.js";
import { configOf, type Context } from "../context.js";
import { note, stdout } from "../output.js";
import { withProgress } from "../reporters/progress.js";
import { reportWarnings } from "../reporters/warnings.js";

export async function preview(context: Context, revision = "HEAD"): Promise<number> {
  const config = await configOf(context);
  const { text, diagnostics } = await withProgress((onProgress) =>
    previewRevision(revision, { cwd: context.cwd, config, onProgress }),
  );
  reportWarnings(diagnostics);
  if (text === null) note(`${revision} adds nothing to the changelog.`);
  else stdout.write(stdout.isTerminal ? forTerminal(text) : text);
  return 0;
}
