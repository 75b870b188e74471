import { resolve } from "node:path";
import { commitMsg, type Retry } from "../../api/hooks/commit-msg.js";
import { commandWord } from "../../api/text.js";
import type { Diagnostic } from "../../api/types.js";
import { note, reportFailure, stderr, withoutQuietWarnings } from "../output.js";
import { ownCommand } from "../own-command.js";
import { printDiagnostic } from "../reporters/diagnostic.js";

const UNKNOWN_OPTIONS = {
  amend:
    "Git does not tell a hook whether it amends. If you were amending, add that option again, and any for signing.",
  others:
    "Git does not tell a hook all its options. If you gave others, such as -S, add them again.",
};

/** The questions of `mkchlog commit` do not change the body, so they cannot help with these. */
const BODY_RULES = /^(?:body|footer)-/;

export async function commitMsgHook(file: string, configFile: string | undefined): Promise<number> {
  const { diagnostics, summary, retry, error } = await commitMsg(file, configFile);
  for (const diagnostic of withoutQuietWarnings(diagnostics))
    stderr.write(`${printDiagnostic(withOptions(diagnostic, retry), "message", stderr.paint)}\n`);
  if (summary !== undefined) note(`changelog: ${summary}`);
  if (!retry) return 0;
  const status = error === undefined ? 1 : reportFailure(error);
  const needsEditor = diagnostics.some(
    ({ rule, severity }) => severity === "error" && BODY_RULES.test(rule),
  );
  printRetry(retry, configFile, needsEditor);
  return status;
}

/** A hint's `git commit -m` must repeat options such as `-a` or `--amend` to make the same commit. */
function withOptions(diagnostic: Diagnostic, retry: Retry | undefined): Diagnostic {
  const options = retry?.options.map((option) => ` ${commandWord(option)}`).join("") ?? "";
  const hint = diagnostic.hint.replace(/^git commit -m .*/m, (command) => command + options);
  return { ...diagnostic, hint };
}

function printRetry(
  { command, folders, options, unknown }: Retry,
  configFile: string | undefined,
  needsEditor: boolean,
): void {
  const guided = [
    ...ownCommand(),
    ...(folders.length > 0 ? ["-C", resolve(process.env.GIT_PREFIX ?? "")] : []),
    ...(configFile === undefined ? [] : ["--config", configFile]),
    "commit",
    ...(options.length > 0 ? ["--", ...options] : []),
  ];
  stderr.write(
    "Nothing was committed. Your message is saved; to edit it and try again:\n" +
      `  ${command.map(commandWord).join(" ")}\n`,
  );
  if (!needsEditor)
    stderr.write(`or answer a few questions instead:\n  ${guided.map(commandWord).join(" ")}\n`);
  if (unknown !== null) stderr.write(`${UNKNOWN_OPTIONS[unknown]}\n`);
}
