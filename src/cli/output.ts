import { fstatSync, writeSync } from "node:fs";
import { errorCode, errorMessage, fileError, MkchlogError } from "../api/errors.js";
import { withNpx } from "./own-command.js";
import { printHint, type Paint } from "./reporters/diagnostic.js";
import { printable } from "../api/text.js";
import type { Diagnostic } from "../api/types.js";

const COLOURS = { red: 31, yellow: 33, green: 32, dim: 2, bold: 1 };

/** What the global flags say about output. */
export const outputOptions = { quiet: false, debug: false };

let statusShown = false;

/** Stdout or stderr. It writes to the descriptor itself, because loading Node's streams would slow a hook. */
class Stream {
  #closed = false;
  #isTerminal: boolean | undefined;

  constructor(private readonly descriptor: 1 | 2) {}

  get isTerminal(): boolean {
    return (this.#isTerminal ??=
      fstatSync(this.descriptor).isCharacterDevice() &&
      (this.#stream.isTTY as boolean | undefined) === true);
  }

  readonly paint: Paint = (colour, text) => {
    const wanted = !process.env.NO_COLOR && process.env.TERM !== "dumb";
    return wanted && this.isTerminal ? `\x1B[${COLOURS[colour]}m${text}\x1B[0m` : text;
  };

  /** Shows a line that the next output replaces. */
  showStatus(text: string): void {
    this.write(text);
    statusShown = text !== "";
  }

  write(text: string): void {
    if (statusShown) {
      statusShown = false;
      stderr.write("\r\x1B[K");
    }
    // A Windows console shows UTF-8 bytes in its own code page.
    if (process.platform === "win32" && this.isTerminal) return void this.#stream.write(text);
    const bytes = Buffer.from(text);
    for (let written = 0; written < bytes.length && !this.#closed;) {
      try {
        written += writeSync(this.descriptor, bytes, written);
      } catch (error) {
        const code = errorCode(error);
        if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
        // The reader, such as `head`, has all that it wants.
        else if (code === "EPIPE" || code === "ECONNRESET" || this.descriptor === 2)
          this.#closed = true;
        else throw fileError("write", "the output", error);
      }
    }
  }

  get #stream(): NodeJS.WriteStream {
    return this.descriptor === 1 ? process.stdout : process.stderr;
  }
}

export const stdout = new Stream(1);
export const stderr = new Stream(2);

/** Tells the user something that is not the result. */
export function note(text: string): void {
  if (!outputOptions.quiet) stderr.write(`${printable(text)}\n`);
}

/** A note that may name a command to run. Not for the user's own text, which must stay as it is. */
export function advise(text: string): void {
  note(withNpx(text));
}

export function warn(text: string): void {
  if (!outputOptions.quiet)
    stderr.write(`${stderr.paint("yellow", "warning")}: ${printable(text)}\n`);
}

/** `--quiet` hides the warnings of a hook, but never its errors. */
export function withoutQuietWarnings(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === "error" || !outputOptions.quiet);
}

/** The user pressed Ctrl-C at a question. */
export class Cancelled extends Error {}

/** Prints why a command could not run, and returns the exit status for that. */
export function reportFailure(thrown: unknown): number {
  if (thrown instanceof Cancelled) return 130;
  // The system's refusal of a path is no bug, wherever it comes from.
  const { path, syscall } = (thrown ?? {}) as NodeJS.ErrnoException;
  const error =
    path && syscall && !syscall.startsWith("spawn") ? fileError("use", path, thrown) : thrown;
  const known = error instanceof MkchlogError;
  const hint = known
    ? error.hint
    : "this is a bug in mkchlog; run again with --debug, and report what that prints";
  stderr.write(
    `mkchlog: ${stderr.paint("red", "error")}: ${printable(errorMessage(error))}\n${printHint(withNpx(hint))}`,
  );
  if (outputOptions.debug && error instanceof Error)
    stderr.write(`${printable(error.stack ?? "")}\n`);
  if (known && error.code === "interrupted") return 130;
  return known && error.code === "nothing-to-release" ? 1 : 2;
}
