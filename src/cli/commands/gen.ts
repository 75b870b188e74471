import type { StyleName } from "../../config/settings.js";
import { MkchlogError } from "../../diagnostics/error.js";
import { generate } from "../../api/generate.js";
import { writeAtomically } from "../../files/write.js";
import { jsonPieces } from "../../render/json.js";
import { render } from "../../render/render.js";
import { configOf, type Context } from "../context.js";
import { loadTemplate } from "../../render/load-template.js";
import { note, stdout } from "../output.js";
import { withProgress } from "../reporters/progress.js";
import { reportUnused } from "../reporters/warnings.js";
import { changelogFile, updateChangelog } from "../update-changelog.js";

export interface GenFlags {
  all?: true;
  release?: string;
  date?: string;
  output?: string;
  insert?: string | true;
  replace?: true;
  format?: "markdown" | "json";
  heading: boolean;
  project?: string;
  path?: string[];
  strict?: true;
  online?: true;
  style?: StyleName;
  template?: string;
}

export async function gen(
  context: Context,
  range: string | undefined,
  logArgs: string[],
  flags: GenFlags,
): Promise<number> {
  const config = await configOf(context);
  assertSensible(flags);
  const target =
    flags.insert === undefined ? undefined : changelogFile(flags.insert, config, flags.project);
  const { all, release, date, project, path: paths, format, style, online } = flags;
  const templateFile = loadTemplate(flags, config);
  const plain = format !== "json" && !templateFile && (style ?? config.output.style) === "default";
  const textOnly = plain && config.output.links === null && !online;
  const { changelog, diagnostics } = await withProgress((onProgress) =>
    generate({
      cwd: context.cwd,
      config,
      range,
      all,
      release,
      date,
      project,
      paths,
      logArgs,
      online,
      textOnly,
      onProgress,
    }),
  );
  reportUnused(diagnostics);
  const failed = flags.strict === true && diagnostics.length > 0;
  const heading = flags.heading && (range !== undefined || all === true || release !== undefined);
  const look = { config, heading, style, templateFile, isComplete: true };
  const pieces = () => (format === "json" ? jsonPieces(changelog) : [render(changelog, look)]);

  const file = target ?? (flags.output === "-" ? undefined : flags.output);
  if (file === undefined) for (const piece of pieces()) stdout.write(piece);
  else if (failed) note(`${file} was not written, because of --strict.`);
  else if (target === undefined) writeAtomically(file, pieces());
  else updateChangelog(file, changelog, flags.replace === true, look);
  return failed ? 1 : 0;
}

function assertSensible({ insert, replace, format, heading, date, release }: GenFlags): void {
  const faults: [boolean, string, string][] = [
    [replace === true && insert === undefined, "--replace needs --insert", "add --insert"],
    [
      date !== undefined && release === undefined,
      "--date is the date of a new release",
      "add --release; the others have the date of their tag",
    ],
    [
      insert !== undefined && format === "json",
      "--insert writes Markdown",
      "for JSON, use -o FILE",
    ],
    [
      insert !== undefined && !heading,
      "--insert finds releases by their headings",
      "leave out --no-heading",
    ],
  ];
  for (const [found, message, hint] of faults)
    if (found) throw new MkchlogError("invalid-option", message, hint);
}
