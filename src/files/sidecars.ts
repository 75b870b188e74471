import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { errorCode } from "../core/diagnostics/error.js";

/** The path of a sidecar file beside `file`, such as `.CHANGELOG.md.ID.tmp`. */
export function sidecarPath(file: string, id: string, extension: string): string {
  return join(dirname(file), `.${basename(file)}.${id}.${extension}`);
}

/** The sidecar files beside `file` whose id starts with a process id, as in `123-abc`. */
export function listSidecars(
  file: string,
  extension: string,
): { path: string; id: string; pid: number }[] {
  const prefix = `.${basename(file)}.`;
  const rest = new RegExp(String.raw`^((\d+)-[\da-f-]+)\.${extension}$`);
  return readdirSync(dirname(file)).flatMap((name) => {
    const [, id, pid] = (name.startsWith(prefix) && rest.exec(name.slice(prefix.length))) || [];
    return id === undefined ? [] : { path: join(dirname(file), name), id, pid: Number(pid) };
  });
}

export function isRunning(pid: number): boolean {
  try {
    // Signal 0 sends nothing; it only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
