import { readFileSync } from "node:fs";
import { basename } from "node:path";

/**
 * The arguments of the `git commit` that runs this hook, or null if they are not available. Git tells a
 * hook nothing of `--amend`, and guessing it from dates could advise amending the wrong commit.
 */
export async function commitArguments(): Promise<string[] | null> {
  let pid = process.ppid;
  for (let depth = 0; depth < 8 && pid > 1; depth++) {
    const parent = await describeProcess(pid);
    if (parent === null) return null;
    if (/^git(?:-commit)?$/.test(basename(parent.args[0] ?? ""))) return parent.args.slice(1);
    pid = parent.ppid;
  }
  return null;
}

async function describeProcess(pid: number): Promise<{ ppid: number; args: string[] } | null> {
  try {
    if (process.platform === "linux") {
      const ppid = /^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
      return { ppid: Number(ppid), args: readFileSync(`/proc/${pid}/cmdline`, "utf8").split("\0") };
    }
    const { execa } = await import("execa");
    const [ppid, ...args] = (await execa("ps", ["-o", "ppid=,args=", "-p", String(pid)])).stdout
      .trim()
      .split(/\s+/);
    return { ppid: Number(ppid), args };
  } catch {
    return null;
  }
}
