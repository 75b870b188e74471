/** Runs the source of an ES module in a new Node process, and returns all that it printed. */
export async function runNode(
  cwd: string,
  source: string,
  args: readonly string[],
): Promise<{ ok: boolean; output: string }> {
  const { execa } = await import("execa");
  const { failed, stdout, stderr, shortMessage } = await execa(
    process.execPath,
    ["--input-type=module", "--eval", source, "--", ...args],
    { cwd, stdin: "ignore", reject: false },
  );
  return { ok: !failed, output: failed ? stderr || (shortMessage ?? "") : stdout };
}
