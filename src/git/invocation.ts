import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { parseCommitArguments, type CommitArguments } from "./commit-arguments.js";

/** The `git commit` that runs this hook. */
export interface Invocation extends CommitArguments {
  /** The `-C DIR` arguments before "commit". */
  folders: string[];
}

const GIT_OPTION_WITH_VALUE =
  /^(?:-[Cc]|--(?:git-dir|work-tree|namespace|config-env|attr-source))$/;
const PUSH_OPTION_WITH_VALUE =
  /^(?:-[a-np-z46]*o|--(?:push-option|repo|receive-pack|exec|recurse-submodules))$/;

/**
 * How `git commit` was called, or null if that is not known. Only Linux has the exact arguments:
 * `ps` joins them with spaces, so that a word of the message looks like an option.
 */
export function commitInvocation(): Invocation | null {
  const called = parentCommand("commit");
  return called && { ...parseCommitArguments(called.args), folders: called.folders };
}

/** The remote or URL that the running `git push` was given, or null if none or if that is not known. */
export function pushedRepository(): string | null {
  const args = parentCommand("push")?.args ?? [];
  const isValue = (at: number) => PUSH_OPTION_WITH_VALUE.test(args[at - 1] ?? "");
  return args.find((word, at) => !word.startsWith("-") && !isValue(at)) ?? null;
}

function parentCommand(name: string): { args: string[]; folders: string[] } | null {
  const args = process.platform === "linux" ? parentGitArguments() : null;
  if (args === null) return null;
  const folders: string[] = [];
  let at = 0;
  for (; args[at]?.startsWith("-"); at++) {
    if (args[at] === "-C") folders.push(...args.slice(at, at + 2));
    if (GIT_OPTION_WITH_VALUE.test(args[at] ?? "")) at++;
  }
  return args[at] === name ? { args: args.slice(at + 1), folders } : null;
}

/** The settings given with `git -c`, each as `name=value`. Git passes them on in shell quotes. */
export function commandLineSettings(): string[] {
  const words = process.env.GIT_CONFIG_PARAMETERS?.match(/(?:'[^']*'|\\.|=)+/g) ?? [];
  return words.map((word) => word.replace(/'=$/, "'").replace(/'([^']*)'|\\(.)/g, "$1$2"));
}

function parentGitArguments(): string[] | null {
  try {
    for (let depth = 0, pid = process.ppid; depth < 8 && pid > 1; depth++) {
      const [program = "", ...args] = readFileSync(`/proc/${pid}/cmdline`, "utf8")
        .split("\0")
        .slice(0, -1);
      if (basename(program) === "git") return args;
      if (basename(program) === "git-commit") return ["commit", ...args];
      pid = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]);
    }
  } catch {
    // /proc is not mounted, or hides other processes.
  }
  return null;
}
