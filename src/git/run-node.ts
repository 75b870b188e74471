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
