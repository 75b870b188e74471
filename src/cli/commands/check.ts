import { basename, dirname } from "node:path";
import type { Config } from "../../config/config.js";
import { parseCommitMessage } from "../../api/parse-commit-message.js";
import { shortSha, type Diagnostic } from "../../diagnostics/diagnostic.js";
import { MkchlogError } from "../../diagnostics/error.js";
import { listTags } from "../../git/tags.js";
import { checkSelection } from "../../history/check.js";
import { openHistory } from "../../history/open.js";
import { select } from "../../history/select.js";
import { validate } from "../../api/validate.js";
import { cleanMessage, cutAtScissors, decodeMessage } from "../../commit/cleanup.js";
import type { Changelog } from "../../model/changelog.js";
import { buildChangelog } from "../../api/build-changelog.js";
import { decodeText } from "../../text/decode.js";
import { count } from "../../text/words.js";
import { FORMATS, type Format } from "../reporters/check-formats.js";
import { findCiRange, onGithub } from "../../forges/ci-range.js";
import { configOf, type Context } from "../context.js";
import { messageSettings, usesEditor } from "../hooks/environment.js";
import { lintPendingCommit } from "../../authoring/pending-commit.js";
import { readMessageFile } from "../input.js";
import { note, stdout } from "../output.js";
import { withProgress } from "../reporters/progress.js";

export interface CheckFlags {
  message?: string;
  format?: keyof typeof FORMATS;
}

interface Outcome {
  tally: Tally;
  checked: number;
  noun: string;
  /** What the checked commits add to the changelog. */
  collect: () => Promise<Changelog>;
}

export async function check(
  context: Context,
  range: string | undefined,
  flags: CheckFlags,
): Promise<number> {
  const { message, format = onGithub() ? "github" : "text" } = flags;
  if (message !== undefined && range !== undefined)
    throw new MkchlogError(
      "invalid-option",
      "--message and a range exclude each other",
      "give one of them",
    );
  const config = await configOf(context);
  const { tally, checked, noun, collect } = await (message === undefined
    ? checkCommits(context.cwd, range, format, config)
    : checkMessage(message, format, config));

  const result = `Checked ${count(checked, noun)}: ${tally.finish(checked)}.`;
  note(result);
  if (format === "github")
    await (await import("../reporters/job-summary.js")).writeJobSummary(result, config, collect);
  return tally.errors > 0 ? 1 : 0;
}

async function checkCommits(
  cwd: string,
  given: string | undefined,
  format: keyof typeof FORMATS,
  config: Config,
): Promise<Outcome> {
  const [repo, tags] = await openHistory(cwd, config, listTags);
  const ci = given === undefined ? await findCiRange(repo) : null;
  const range = ci ? `${ci.excluded[0] ?? ""}..${ci.head}` : given;
  const selection = await select(repo, config, tags, { range, project: null });
  if (ci) {
    selection.excluded.push(...ci.excluded);
    note(`Checking ${ci.what}: ${ci.excluded.map(shortSha).join(", ")}..${shortSha(ci.head)}`);
  } else if (given === undefined && (onGithub() || process.env.GITLAB_CI))
    note("Checking the commits since the last release.");

  const tally = new Tally(FORMATS[format]({ origin: "", head: ci?.head ?? repo.head }));
  const checked = await withProgress(() => checkSelection(repo, config, selection, tally.report));
  const collect = async () =>
    (await (await import("../../api/generate.js")).generate({ cwd, config, range })).changelog;
  return { tally, checked, noun: "commit", collect };
}

async function checkMessage(
  file: string,
  format: keyof typeof FORMATS,
  config: Config,
): Promise<Outcome> {
  const bytes = readMessageFile(file);
  // Git's own file comes from a hook of the user's: judge what git will make of it.
  const settings = /^(?:COMMIT_EDITMSG|MERGE_MSG)$/.test(basename(file))
    ? await messageSettings()
    : null;
  const text = settings
    ? cleanMessage(decodeMessage(bytes, settings), settings, usesEditor())
    : cutAtScissors(decodeText(bytes));
  const { diagnostics } = settings
    ? await lintPendingCommit(text, dirname(file), config)
    : validate(text, config);
  const tally = new Tally(FORMATS[format]({ origin: file === "-" ? "message" : file, head: null }));
  tally.report(diagnostics);
  return {
    tally,
    checked: 1,
    noun: "message",
    collect: () => Promise.resolve(buildChangelog([parseCommitMessage(text, config)], config)),
  };
}

/** Prints diagnostics and counts them. */
class Tally {
  errors = 0;
  #warnings = 0;

  constructor(private readonly format: Format) {}

  readonly report = (diagnostics: readonly Diagnostic[]): void => {
    if (diagnostics.length === 0) return;
    const errors = diagnostics.filter(({ severity }) => severity === "error").length;
    this.errors += errors;
    this.#warnings += diagnostics.length - errors;
    stdout.write(this.format.print(diagnostics));
  };

  /** Ends the output, and returns the counts in words. */
  finish(checked: number): string {
    stdout.write(this.format.end(checked));
    return this.errors + this.#warnings === 0
      ? "no problems"
      : `${count(this.errors, "error")}, ${count(this.#warnings, "warning")}`;
  }
}
