import { TextPrompt } from "@clack/core";
import { isCancel, S_BAR, S_BAR_END, symbol } from "@clack/prompts";
import { stripControls } from "../../api/text.js";
import { Cancelled, stderr } from "../output.js";

/** Questions go to stderr, because stdout is for a command's result. */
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

/** Asks for a line. Unlike clack's own prompt, it calls `keep` with the typed text after Ctrl-C too. */
export async function askText(
  question: string,
  initial: string,
  need: "required" | "optional",
  keep: (text: string) => void,
): Promise<void> {
  const prompt = new TextPrompt({
    ...ON_STDERR,
    initialValue: stripControls(initial),
    validate: (text) =>
      need === "required" && !text?.trim() ? "This cannot be empty." : undefined,
    render() {
      const open = this.state !== "submit" && this.state !== "cancel";
      const input = open
        ? `${this.userInputWithCursor}\n${S_BAR_END}  ${this.state === "error" ? this.error : ""}\n`
        : this.userInput;
      return `${S_BAR}\n${symbol(this.state)}  ${question}\n${S_BAR}  ${input}`;
    },
  });
  let typed = initial;
  // Ctrl-C empties the line before the prompt ends.
  prompt.on("key", (key) => {
    if (key !== "\x03" && key !== "\r") typed = prompt.userInput;
  });
  try {
    typed = (await answer(prompt.prompt())) ?? "";
  } finally {
    if (typed.trim() !== "" || need === "optional") keep(typed.trim());
  }
}
