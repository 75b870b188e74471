import { findCommit } from "../../git/revisions.js";
import { generate } from "../../api/generate.js";
import { openHistory } from "../../history/open.js";
import { configOf, type Context } from "../context.js";
import { note, stdout } from "../output.js";
import { previewOf } from "../preview-text.js";
import { withProgress } from "../reporters/progress.js";
import { reportUnused } from "../reporters/warnings.js";

export async function preview(context: Context, revision = "HEAD"): Promise<number> {
  const config = await configOf(context);
  let range = revision;
  if (!/\.\.|\^[!@-]/.test(revision)) {
    // A merge adds all that it brings in.
    const [, parent] = await openHistory(context.cwd, config, (root) =>
      findCommit({ root }, `${revision}^`),
    );
    range = `${parent ?? ""}..${revision}`;
  }
  const { changelog, diagnostics } = await withProgress((onProgress) =>
    generate({ cwd: context.cwd, config, range, onProgress }),
  );
  reportUnused(diagnostics);
  const text = previewOf(changelog, config);
  if (text === null) note(`${revision} adds nothing to the changelog.`);
  else stdout.write(text);
  return 0;
}
