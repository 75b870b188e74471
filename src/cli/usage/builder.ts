import type { Command } from "commander";
import type { Context } from "../context.js";

/** What a group of commands needs to declare itself. */
export interface CommandBuilder {
  /** Adds a command. Each example is a command line without the word "mkchlog". */
  command: (name: string, description: string, ...examples: string[]) => Command;
  /** Applies the global flags, and then runs the action, which returns the exit status. */
  run: (action: (context: Context) => Promise<number>, takesGitArgs?: boolean) => Promise<void>;
  /** The arguments after `--`. */
  gitArgs: string[];
}

export const RANGE = "A..B, A.., ..B or a release tag (default: since the last release)";

/** Collects the values of a flag that may be given more than once. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
