import { readText, listFolder } from "../files/plan.js";
import { findProgram } from "./find-program.js";

/** Git does not pass a signal on to a hook. A process group would, but it cannot ask for a passphrase. */
export async function stopProcessTree(root: number): Promise<void> {
  const isWindows = process.platform === "win32";
  if (isWindows && (await outputOf("taskkill", ["/pid", String(root), "/t", "/f"])) !== null)
    return;
  const list = (await outputOf("ps", ["-A", "-o", "pid=", "-o", "ppid="])) ?? listFromProc();
  const rows = [...list.matchAll(/(\d+) +(\d+)/g)];
  const tree = new Set([root]);
  for (const parent of tree)
    for (const [, pid, ppid] of rows) if (Number(ppid) === parent) tree.add(Number(pid));
  for (const pid of tree) {
    try {
      process.kill(pid, "SIGTERM");
    } catch {
      // It has ended already.
    }
  }
}

/** Null if the program is missing or fails. */
async function outputOf(name: string, args: string[]): Promise<string | null> {
  const { execa } = await import("execa");
  const program = findProgram(name);
  const result = program === null ? null : await execa(program, args, { reject: false });
  return result === null || result.failed ? null : result.stdout;
}

/** What `ps` would print. Small container images do not have it. */
function listFromProc(): string {
  const pids = listFolder("/proc").filter((name) => /^\d+$/.test(name));
  return pids
    .flatMap((pid) => {
      try {
        return `${pid} ${/^PPid:\s*(\d+)/m.exec(readText(`/proc/${pid}/status`))?.[1] ?? "0"}`;
      } catch {
        // It has ended, or is hidden from this user.
        return [];
      }
    })
    .join("\n");
}
