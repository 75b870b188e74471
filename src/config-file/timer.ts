import { createContext, Script, type Context } from "node:vm";
import { errorCode } from "../core/diagnostics/error.js";

let context: Context | undefined;
let script: Script | undefined;

/** Only node:vm can stop code that does not yield. A context is slow to create, so one is kept. */
export function runWithTimeout<T>(job: () => T, timeout: number): T | undefined {
  context = Object.assign(context ?? createContext(), { job });
  try {
    return (script ??= new Script("job()")).runInContext(context, { timeout }) as T;
  } catch (error) {
    if (errorCode(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  } finally {
    context.job = undefined;
  }
}
