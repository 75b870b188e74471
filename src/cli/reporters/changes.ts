import { printable } from "../../api/text.js";
import { outputOptions, stdout } from "../output.js";

/** Prints one change that installing or uninstalling made. */
export function printChange({ summary }: { summary: string }): void {
  if (!outputOptions.quiet) stdout.write(`${printable(summary)}\n`);
}
