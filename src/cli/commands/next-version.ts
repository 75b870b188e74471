import { generate } from "../../api/generate.js";
import { configOf, type Context } from "../context.js";
import { stdout } from "../output.js";
import { withProgress } from "../reporters/progress.js";
import { reportUnused } from "../reporters/warnings.js";

export async function nextVersion(
  context: Context,
  { project }: { project?: string },
): Promise<number> {
  const config = await configOf(context);
  const { changelog, diagnostics } = await withProgress((onProgress) =>
    generate({ cwd: context.cwd, config, release: "auto", project, textOnly: true, onProgress }),
  );
  reportUnused(diagnostics);
  stdout.write(`${changelog.releases[0]?.version ?? ""}\n`);
  return 0;
}
