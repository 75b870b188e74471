import { isCancel } from "@clack/prompts";
import { Cancelled, stderr } from "./output.js";

/** Questions are not a command's result. */
export const ON_STDERR = { output: process.stderr };

export function canAsk(): boolean {
  return (process.stdin.isTTY as boolean | undefined) === true && stderr.isTerminal;
}

/** The answer to a question. Ctrl-C throws `Cancelled`. */
export async function answer<T>(question: Promise<T>): Promise<Exclude<T, symbol>> {
  const value = await question;
  if (isCancel(value)) throw new Cancelled();
  return value as Exclude<T, symbol>;
}
