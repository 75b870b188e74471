import { doctor as findProblems } from "../../api/doctor.js";
import { printable } from "../../api/text.js";
import type { Context } from "../context.js";
import { advise, stdout } from "../output.js";
import { withNpx } from "../own-command.js";
import { printHint } from "../reporters/diagnostic.js";

export async function doctor({ cwd, configFile }: Context): Promise<number> {
  const { problems, notes } = await findProblems({ cwd, configFile });
  for (const { message, hint } of problems)
    stdout.write(
      `${stdout.paint("red", "problem")}: ${printable(message)}\n${printHint(withNpx(hint), "fix")}`,
    );
  if (problems.length === 0)
    stdout.write(
      `${stdout.paint("green", "ok")}: the hooks can run, and the configuration is valid\n`,
    );
  for (const text of notes) advise(text);
  return problems.length > 0 ? 1 : 0;
}
