import { generate } from "../../history/generate.js";
import { configOf, type Context } from "../context.js";
import { stdout } from "../output.js";
import { reportUnused } from "../unused-report.js";

export async function nextVersion(
  context: Context,
  { project }: { project?: string },
): Promise<number> {
  const { changelog, diagnostics } = await generate({
    cwd: context.cwd,
    config: await configOf(context),
    release: "auto",
    project,
  });
  reportUnused(diagnostics);
  stdout.write(`${changelog.releases[0]?.version ?? ""}\n`);
  return 0;
}
