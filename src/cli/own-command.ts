import { delimiter, dirname, relative } from "node:path";

const COMMAND =
  /(?<!npx )\bmkchlog(?= (?:check|commit|doctor|edit|fix|gen|init|(?:un)?install-hooks|next-version|notes|preview|release|tag)\b)/g;

/** How the user starts the mkchlog that is running; it need not be on their PATH. */
export function ownCommand(): string[] {
  const [program = "", script = program] = process.argv;
  if (isInProject()) return ["npx", "mkchlog"];
  if (script.endsWith(".cjs")) return ["node", script];
  const onPath = process.env.PATH?.split(delimiter).includes(dirname(script));
  return onPath ? ["mkchlog"] : [script];
}

/** Puts `npx` before each mkchlog command in a piece of advice, if a shell would not find it without. */
export function withNpx(advice: string): string {
  return isInProject() ? advice.replace(COMMAND, "npx mkchlog") : advice;
}

function isInProject(): boolean {
  return /^(?:\.\.[\\/])*node_modules[\\/]/.test(relative("", process.argv[1] ?? ""));
}
