import { readFileSync } from "node:fs";
import { join } from "node:path";
import { findProgram } from "../../git/find-program.js";
import { MkchlogError } from "../../core/diagnostics/error.js";
import { isExecutable, readText, writeFile, type FilePlan } from "../../files/plan.js";
import { runProgram } from "../../git/run-node.js";

/** Another tool that owns the hooks folder, and runs the commands in its settings. */
export interface HookManager {
  name: "lefthook" | "simple-git-hooks" | "pre-commit";
  settingsFile: string;
  /** Where it keeps our scripts, if it uses them. */
  scriptsDir?: string;
  /** The command with which a user makes it write its hooks. */
  installCommand: string;
  /** Whether its settings call mkchlog for this hook. */
  calls(hook: string): boolean;
  /** Whether the hook file at this path leads to what its settings say. */
  isActive(path: string): boolean;
  /** Plans the files that are committed. Returns the lines that the user has to add by hand, if any. */
  planFiles(plan: FilePlan): string | null;
  planActivation(plan: FilePlan, hooksDir: string): void;
  planRemoval(plan: FilePlan, hooksDir: string): void;
}

const ATTRIBUTES_COMMENT =
  "# Written by mkchlog: a shell cannot run a script that was checked out with CRLF.";
/** Our lines, with the line end before them. */
const OUR_ATTRIBUTES =
  /(?:^|\r?\n)# Written by mkchlog: .*(?:\r?\n(?:\*|mkchlog\S*|\S*commit-msg|pre-push) text eol=lf(?=\r?\n|$))*/;

/** Plans the lines of a `.gitattributes` that keep the line ends of the matching scripts. The last rule wins, so they go at the end. */
export function planLineEnds(plan: FilePlan, folder: string, patterns: readonly string[]): void {
  const path = join(folder, ".gitattributes");
  const lines = [ATTRIBUTES_COMMENT, ...patterns.map((one) => `${one} text eol=lf`)].join("\n");
  if (readText(path) === "") plan.write(path, `${lines}\n`);
  else
    planEdit(plan, path, "LF line ends for the scripts", (text) =>
      OUR_ATTRIBUTES.test(text) ? text : text.replace(/(?:\r?\n)?$/, (end) => `\n${lines}${end}`),
    );
}

export function planLineEndsRemoval(plan: FilePlan, folder: string): void {
  const path = join(folder, ".gitattributes");
  const without = (text: string) => text.replace(OUR_ATTRIBUTES, "");
  if (!OUR_ATTRIBUTES.test(readText(path))) return;
  if (without(readText(path)).trim() === "") plan.remove(path);
  else planEdit(plan, path, "", without);
}

/** One character for each byte, so that writing it back changes nothing in any encoding. */
export function readBytes(path: string): string {
  return readFileSync(path, "latin1");
}

/** The edit is repeated when the plan is applied, because an earlier step may change the same file. */
export function planEdit(
  plan: FilePlan,
  path: string,
  detail: string,
  edit: (text: string) => string,
): void {
  if (edit(readBytes(path)) === readBytes(path)) return;
  plan.add("updated", path, detail, () =>
    writeFile(path, Buffer.from(edit(readBytes(path)), "latin1")),
  );
}

/** The path of a program in the node_modules of one of these folders, or on PATH. */
export function findTool(name: string, folders: readonly string[]): string | undefined {
  const bins = folders.map((folder) => join(folder, "node_modules", ".bin"));
  const file = process.platform === "win32" ? `${name}.cmd` : name;
  return bins.map((bin) => join(bin, file)).find(isExecutable) ?? findProgram(name) ?? undefined;
}

export function requireTool(name: string, folders: readonly string[]): string {
  const program = findTool(name, folders);
  if (program !== undefined) return program;
  throw new MkchlogError(
    "cannot-install",
    `this project's hooks are run by ${name}, which is not installed`,
    `install ${name} and run install-hooks again\nor, for this clone only: mkchlog install-hooks --plain`,
  );
}

/** Runs a manager's own installer. Some exit with 0 after an error, so `worked` checks the result. */
export async function runInstaller(
  cwd: string,
  [program, ...args]: [string, ...string[]],
  worked: () => boolean,
): Promise<void> {
  const { ok, output } = await runProgram(cwd, program, args);
  if (ok && worked()) return;
  throw new MkchlogError(
    "cannot-install",
    `${program} did not write its hooks: ${output}`,
    "fix that, and run this command again",
  );
}
