import { Command } from "commander";
import { MkchlogError, withFileError } from "../api/errors.js";
import type { Context } from "./context.js";
import { outputOptions, stderr, stdout } from "./output.js";
import { refuseOtherFile } from "./switching/refuse.js";
import { addChangelogCommands } from "./usage/changelog.js";
import { addCommitCommands } from "./usage/commits.js";
import { addSetupCommands } from "./usage/setup.js";

interface GlobalFlags {
  C?: string;
  config?: string;
  quiet?: true;
}

/** Declares every command and flag. A command's code is loaded only when it runs. */
export function buildProgram(gitArgs: string[], setStatus: (status: number) => void): Command {
  const program = new Command("mkchlog")
    .description(
      "Changelogs written for users. Each commit message says what users should read, and git hooks check it.",
    )
    .version(MKCHLOG_VERSION)
    .option("-C <dir>", "run as if started in that folder")
    .option("--config <file>", "use this configuration in place of searching for one")
    .option("-q, --quiet", "print only results and errors")
    .option("--debug", "print a stack trace with an error")
    .option("--no-color", "never use colour")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
    })
    .showHelpAfterError("(add --help for the usage)")
    .exitOverride()
    .addHelpText(
      "after",
      `${examples("install-hooks", "gen", "help gen")}\n\nExit status: 0 fine, 1 findings, 2 could not run.`,
    );

  function command(usage: string, description: string, ...lines: string[]): Command {
    return program
      .command(usage)
      .description(description)
      .addHelpText("after", examples(...lines));
  }

  async function run(
    action: (context: Context) => Promise<number>,
    takesGitArgs = false,
  ): Promise<void> {
    const flags = program.opts<GlobalFlags>();
    outputOptions.quiet = flags.quiet === true;
    if (gitArgs.length > 0 && !takesGitArgs)
      throw new MkchlogError(
        "invalid-option",
        "this command takes nothing after --",
        "only gen and commit pass arguments on to git",
      );
    const folder = flags.C;
    if (folder !== undefined) withFileError("read", folder, () => process.chdir(folder));
    const context = { cwd: process.cwd(), configFile: flags.config };
    await refuseOtherFile(context);
    setStatus(await action(context));
  }

  for (const add of [addSetupCommands, addCommitCommands, addChangelogCommands])
    add({ command, run, gitArgs });
  return program;
}

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  mkchlog ${line}`).join("\n")}`;
}
