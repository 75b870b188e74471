import { currentCi, planCheck, rangeToFix, runCheck } from "../../api/check.js";
import { checkMessage, checkPullRequest, type CheckedMessage } from "../../api/check-message.js";
import { MkchlogError } from "../../api/errors.js";
import { shortSha } from "../../api/text.js";
import type { Config } from "../../api/types.js";
import { configOf, type Context } from "../context.js";
import { note } from "../output.js";
import type { FormatName } from "../reporters/check-formats.js";
import { CheckReporter } from "../reporters/check.js";
import { fixAdvice } from "../reporters/how-to-fix.js";
import { withProgress } from "../reporters/progress.js";

export interface CheckFlags {
  message?: string;
  pullRequest?: true;
  format?: FormatName;
}

export async function check(
  context: Context,
  range: string | undefined,
  { message, pullRequest, format = currentCi() === "github" ? "github" : "text" }: CheckFlags,
): Promise<number> {
  const inputs = [
    ...(pullRequest ? ["--pull-request"] : []),
    ...(message === undefined ? [] : ["--message"]),
    ...(range === undefined ? [] : ["a range"]),
  ];
  if (inputs.length > 1) {
    throw new MkchlogError(
      "invalid-option",
      `${inputs.join(" and ")} cannot be used together`,
      "give one of them",
    );
  }
  const config = await configOf(context);
  if (pullRequest) return checkSquashMessage(format, config);
  if (message === undefined) return checkRange(context.cwd, range, format, config);
  const origin = message === "-" ? "message" : message;
  return reportMessage(await checkMessage(message, config), origin, format, config);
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
  const status = await reporter.finish(checked, "commit", async () => {
    const { previewRange } = await import("../../api/preview.js");
    return (await previewRange({ cwd, config, range: ci ? `${ci.base}..${ci.head}` : range })).text;
  });
  const { fixable } = reporter;
  if (fixable.size > 0) note(fixAdvice(fixable.size, range ?? (await rangeToFix(plan, fixable))));
  return status;
}

async function checkSquashMessage(format: FormatName, config: Config): Promise<number> {
  const isGitlab = currentCi() === "gitlab";
  const origin = isGitlab ? "merge request" : "pull request";
  const checked = checkPullRequest(config);
  note(`Checking the ${origin}: line 1 is its title, and its description starts at line 3.`);
  const status = await reportMessage(checked, origin, format, config);
  // A job that is run again gets the old text.
  const next = isGitlab ? "run a new pipeline" : 'let the "edited" event start a new run';
  if (status !== 0) note(`To fix it, edit the title or the description, and ${next}.`);
  return status;
}

function reportMessage(
  { text, diagnostics }: CheckedMessage,
  origin: string,
  format: FormatName,
  config: Config,
): Promise<number> {
  const reporter = new CheckReporter(format, { origin, head: null });
  reporter.report(diagnostics);
  return reporter.finish(1, "message", async () =>
    (await import("../../api/preview.js")).previewMessage(text, config),
  );
}
