import { basename, dirname } from "node:path";
import type { Config } from "../../config/config.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { MkchlogError } from "../../diagnostics/error.js";
import { listTags } from "../../git/tags.js";
import { checkSelection } from "../../history/check.js";
import { openHistory } from "../../history/open.js";
import { select } from "../../history/select.js";
import { validate } from "../../lint/validate.js";
import { cleanMessage, cutAtScissors, decodeMessage } from "../../message/cleanup.js";
import { decodeText } from "../../text/decode.js";
import { count } from "../../text/words.js";
import { FORMATS, type Format } from "../check-formats.js";
import { configOf, type Context } from "../context.js";
import { messageSettings, usesEditor } from "../hooks/environment.js";
import { judgePendingCommit } from "../hooks/pending-commit.js";
import { readMessageFile } from "../input.js";
import { note, stdout } from "../output.js";

export interface CheckFlags {
  message?: string;
  format?: keyof typeof FORMATS;
}

export async function check(
  context: Context,
  range: string | undefined,
  flags: CheckFlags,
): Promise<number> {
  const config = await configOf(context);
  const makeFormat = FORMATS[flags.format ?? "text"];
  if (flags.message !== undefined) {
    if (range !== undefined)
      throw new MkchlogError(
        "invalid-option",
        "--message and a range exclude each other",
        "give one of them",
      );
    const tally = new Tally(
      makeFormat({ origin: flags.message === "-" ? "message" : flags.message, head: null }),
    );
    tally.report(await checkMessage(flags.message, config));
    return tally.finish(1, "1 message");
  }

  const repo = await openHistory(context.cwd, config);
  const selection = await select(repo, config, await listTags(repo.root), { range, project: null });
  const tally = new Tally(makeFormat({ origin: "", head: repo.head }));
  const checked = await checkSelection(repo, config, selection, tally.report);
  return tally.finish(checked, count(checked, "commit"));
}

async function checkMessage(file: string, config: Config): Promise<Diagnostic[]> {
  const bytes = readMessageFile(file);
  if (!/^(?:COMMIT_EDITMSG|MERGE_MSG)$/.test(basename(file)))
    return validate(cutAtScissors(decodeText(bytes)), config).diagnostics;
  // Git's own file, from a hook of the user's: judge what git will make of it.
  const settings = await messageSettings();
  const text = cleanMessage(decodeMessage(bytes, settings), settings, usesEditor());
  return (await judgePendingCommit(text, dirname(file), config)).diagnostics;
}

/** Prints diagnostics and counts them. */
class Tally {
  #errors = 0;
  #warnings = 0;

  constructor(private readonly format: Format) {}

  readonly report = (diagnostics: readonly Diagnostic[]): void => {
    if (diagnostics.length === 0) return;
    const errors = diagnostics.filter(({ severity }) => severity === "error").length;
    this.#errors += errors;
    this.#warnings += diagnostics.length - errors;
    stdout.write(this.format.print(diagnostics));
  };

  /** Returns the exit status. */
  finish(checked: number, what: string): number {
    stdout.write(this.format.end(checked));
    const found =
      this.#errors + this.#warnings === 0
        ? "no problems"
        : `${count(this.#errors, "error")}, ${count(this.#warnings, "warning")}`;
    note(`Checked ${what}: ${found}.`);
    return this.#errors > 0 ? 1 : 0;
  }
}
