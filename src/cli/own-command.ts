import { delimiter, dirname, relative } from "node:path";

// Without --no, npx downloads and runs whatever has this name in the registry if ours is not installed.
const NPX = ["npx", "--no", "mkchlog"];

const COMMAND =
  /(?<!npx --no )\bmkchlog(?= (?:check|commit|doctor|edit|fix|gen|init|(?:un)?install-hooks|next-version|notes|preview|release|tag)\b)/g;

/** How the user starts the mkchlog that is running; it need not be on their PATH. */
export function ownCommand(): string[] {
  const [program = "", script = program] = process.argv;
  if (isInProject()) return NPX;
  if (script.endsWith(".cjs")) return ["node", script];
  const onPath = process.env.PATH?.split(delimiter).includes(dirname(script));
  return onPath ? ["mkchlog"] : [script];
}

/** Puts `npx --no` before each mkchlog command in a piece of advice, if a shell would not find it without. */
export function withNpx(advice: string): string {
  return isInProject() ? advice.replace(COMMAND, NPX.join(" ")) : advice;
}

function isInProject(): boolean {
  return /^(?:\.\.[\\/])*node_modules[\\/]/.test(relative("", process.argv[1] ?? ""));
}
