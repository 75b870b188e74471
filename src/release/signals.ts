import { MkchlogError } from "../core/diagnostics/error.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Lets `work` clean up after Ctrl-C or a request to end: while it runs, such a signal only aborts it. */
export async function withDeferredSignals<T>(
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const onSignal = (name: NodeJS.Signals) => {
    const message = `the release was interrupted by ${name}`;
    controller.abort(new MkchlogError("interrupted", message, "run the command again"));
  };
  for (const name of SIGNALS) process.on(name, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, onSignal);
  }
}
