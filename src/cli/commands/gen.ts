import { generate } from "../../history/generate.js";
import { writeAtomically } from "../../insert/write-file.js";
import { render } from "../../render/render.js";
import { configOf, type Context } from "../context.js";
import { note, stdout } from "../output.js";
import { reportUnused } from "../unused-report.js";

export interface GenFlags {
  all?: true;
  release?: string;
  date?: string;
  output?: string;
  format?: "markdown" | "json";
  heading: boolean;
  project?: string;
  path?: string[];
  strict?: true;
}

export async function gen(
  context: Context,
  range: string | undefined,
  logArgs: string[],
  flags: GenFlags,
): Promise<number> {
  const config = await configOf(context);
  const { all, release, date, project, path: paths, format } = flags;
  const { changelog, diagnostics } = await generate({
    cwd: context.cwd,
    config,
    range,
    all,
    release,
    date,
    project,
    paths,
    logArgs,
  });
  reportUnused(diagnostics);
  const failed = flags.strict === true && diagnostics.length > 0;
  const heading = flags.heading && (range !== undefined || all === true || release !== undefined);

  const text = render(changelog, { config, format, heading });
  if (flags.output === undefined || flags.output === "-") stdout.write(text);
  else if (failed) note(`${flags.output} was not written, because of --strict.`);
  else writeAtomically(flags.output, text);
  return failed ? 1 : 0;
}
