/** Runs the source of an ES module in a new Node process, and returns all that it printed. */
export async function runNode(
  cwd: string,
  source: string,
  args: readonly string[],
): Promise<{ ok: boolean; output: string }> {
  return runProgram(cwd, process.execPath, [
    "--input-type=module",
    "--eval",
    source,
    "--",
    ...args,
  ]);
}

/** Runs a program, and returns its output, or the reason why it failed. */
export async function runProgram(
  cwd: string,
  program: string,
  args: readonly string[],
): Promise<{ ok: boolean; output: string }> {
  const { execa } = await import("execa");
  const { failed, stdout, stderr, shortMessage } = await execa(program, args, {
    cwd,
    stdin: "ignore",
    reject: false,
  });
  return { ok: !failed, output: failed ? stderr || stdout || (shortMessage ?? "") : stdout };
}
