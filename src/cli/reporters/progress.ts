import { outputOptions, stderr } from "../output.js";

/** Runs a job, and shows its progress on a terminal once it takes more than a second. */
export async function withProgress<T>(
  job: (onProgress: (status: string) => void) => Promise<T>,
): Promise<T> {
  const started = Date.now();
  let status = "reading the history";
  const timer = setInterval(() => {
    const seconds = Math.floor((Date.now() - started) / 1000);
    if (seconds > 0 && !outputOptions.quiet && stderr.isTerminal)
      stderr.showStatus(`mkchlog: ${status} (${seconds} s)`);
  }, 250);
  try {
    return await job((text) => (status = text));
  } finally {
    clearInterval(timer);
    stderr.showStatus("");
  }
}
