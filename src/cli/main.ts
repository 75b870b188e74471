import { CommanderError } from "commander";
import { outputOptions, reportFailure } from "./output.js";
import { buildProgram } from "./program.js";
import { refuseOtherFlags } from "./switching/refuse.js";

/** Runs the command line, and returns its exit status: 0 fine, 1 findings, 2 could not run. */
export async function main(argv: readonly string[]): Promise<number> {
  // What follows `--` is git's, so commander must not see it.
  const split = argv.includes("--") ? argv.indexOf("--") : argv.length;
  const own = argv.slice(0, split);
  outputOptions.debug = own.includes("--debug");
  // Both our output and the prompts, which do their own colouring, look there.
  if (own.includes("--no-color")) process.env.NO_COLOR = "1";
  let status = 0;
  try {
    const program = buildProgram(argv.slice(split + 1), (result) => (status = result));
    refuseOtherFlags(program, own);
    await program.parseAsync(own, { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    return reportFailure(error);
  }
}
