import { count, isEntryFault } from "../../api/text.js";
import type { Diagnostic } from "../../api/types.js";
import { note, stdout } from "../output.js";
import { FORMATS, type Format, type FormatContext, type FormatName } from "./check-formats.js";
import { writeJobSummary } from "./job-summary.js";

/** Prints the diagnostics of `check` as they come, and their totals at the end. */
export class CheckReporter {
  /** The commits that `mkchlog fix` can help. */
  readonly fixable = new Set<string>();
  readonly #format: Format;
  #errors = 0;
  #warnings = 0;

  constructor(
    private readonly formatName: FormatName,
    context: FormatContext,
  ) {
    this.#format = FORMATS[formatName](context);
  }

  readonly report = (diagnostics: readonly Diagnostic[]): void => {
    if (diagnostics.length === 0) return;
    const errors = diagnostics.filter(({ severity }) => severity === "error").length;
    for (const { commit } of diagnostics.filter(isEntryFault)) if (commit) this.fixable.add(commit);
    this.#errors += errors;
    this.#warnings += diagnostics.length - errors;
    stdout.write(this.#format.print(diagnostics));
  };

  /** Ends the output and returns the exit status. Only GitHub's job summary calls `preview`. */
  async finish(
    checked: number,
    noun: string,
    preview: () => Promise<string | null>,
  ): Promise<number> {
    stdout.write(this.#format.end(checked));
    const totals =
      this.#errors + this.#warnings === 0
        ? "no problems"
        : `${count(this.#errors, "error")}, ${count(this.#warnings, "warning")}`;
    const result = `Checked ${count(checked, noun)}: ${totals}.`;
    note(result);
    if (this.formatName === "github") await writeJobSummary(result, preview);
    return this.#errors > 0 ? 1 : 0;
  }
}
