import { currentCi, planCheck, runCheck } from "../../api/check.js";
import { checkMessage } from "../../api/check-message.js";
import { MkchlogError } from "../../api/errors.js";
import { shortSha } from "../../api/text.js";
import type { Config } from "../../api/types.js";
import { configOf, type Context } from "../context.js";
import { note } from "../output.js";
import type { FormatName } from "../reporters/check-formats.js";
import { CheckReporter } from "../reporters/check.js";
import { withProgress } from "../reporters/progress.js";

export interface CheckFlags {
  message?: string;
  format?: FormatName;
}

export async function check(
  context: Context,
  range: string | undefined,
  { message, format = currentCi() === "github" ? "github" : "text" }: CheckFlags,
): Promise<number> {
  if (message !== undefined && range !== undefined) {
    throw new MkchlogError(
      "invalid-option",
      "--message and a range cannot be used together",
      "give one of them",
    );
  }
  const config = await configOf(context);
  return message === undefined
    ? checkRange(context.cwd, range, format, config)
    : checkFile(message, format, config);
}

async function checkRange(
  cwd: string,
  range: string | undefined,
  format: FormatName,
  config: Config,
): Promise<number> {
  const plan = await planCheck({ cwd, config, range });
  const { ci } = plan;
  if (ci)
    note(`Checking ${ci.what}: ${ci.excluded.map(shortSha).join(", ")}..${shortSha(ci.head)}`);
  else if (range === undefined && currentCi()) note("Checking the commits since the last release.");

  const reporter = new CheckReporter(format, { origin: "", head: ci?.head ?? plan.repo.head });
  const checked = await withProgress(() => runCheck(plan, reporter.report));
  return reporter.finish(checked, "commit", async () => {
    const { previewRange } = await import("../../api/preview.js");
    return (await previewRange({ cwd, config, range: plan.range })).text;
  });
}

async function checkFile(file: string, format: FormatName, config: Config): Promise<number> {
  const { text, diagnostics } = await checkMessage(file, config);
  const origin = file === "-" ? "message" : file;
  const reporter = new CheckReporter(format, { origin, head: null });
  reporter.report(diagnostics);
  return reporter.finish(1, "message", async () =>
    (await import("../../api/preview.js")).previewMessage(text, config),
  );
}
