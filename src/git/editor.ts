import { MkchlogError } from "../core/diagnostics/error.js";
import { gitOrNull, runGitInteractively } from "./run.js";

/** Opens a file, given by its absolute path, in the editor of `git commit`. Returns false if the editor fails. */
export async function openEditor(cwd: string, file: string): Promise<boolean> {
  const editor = await gitOrNull(cwd, ["var", "GIT_EDITOR"]);
  if (!editor) {
    throw new MkchlogError(
      "invalid-option",
      "git has no editor to open",
      "choose one, for example: git config --global core.editor nano",
    );
  }
  // The editor is a shell command. An alias runs it in git's own shell, which Windows has too.
  const args = ["-c", `alias.mkchlog-editor=!${editor}`, "mkchlog-editor", file];
  return (await runGitInteractively(cwd, args)) === 0;
}
