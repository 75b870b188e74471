import type { Command } from "commander";
import { MkchlogError } from "../../api/errors.js";
import { configOf, type Context } from "../context.js";
import { OTHER_FLAGS } from "./flags.js";

const OTHER_FILES: Record<string, RegExp> = {
  "git-cliff": /\.toml$/,
  "git-chglog": /(?:^|\/)\.chglog\//,
  "git-changelog": /(?:^|\/)\.changelog\.yml$/,
  clogs: /(?:^|\/)clogs\.json$/,
  GitLab: /(?:^|\/)changelog_config\.yml$/,
  commitlint: /commitlint[^/]*$/,
};

/** Throws for a flag of another tool, before commander can suggest one that only looks alike. */
export function refuseOtherFlags(program: Command, args: readonly string[]): void {
  if (args.some((arg) => ["-h", "--help", "-V", "--version"].includes(arg))) return;
  const rest = [...args];
  let command: Command | undefined;
  let configFile: string | undefined;
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    if (!/^-./.test(arg)) {
      command ??= program.commands.find((one) => one.name() === arg);
      if (command && command.name() !== "gen") return;
      continue;
    }
    // A value can be attached, as in --tag=v1 and -tv1, and short flags can be joined, as in -qu.
    const [, flag = "", attached = ""] = /^(--[^=]*|-.)(.*)$/s.exec(arg) ?? [];
    const own = [...program.options, ...(command?.options ?? [])].find(
      ({ long, short }) => flag === long || flag === short,
    );
    if (!own) refuseFlag(flag);
    else if (own.required) {
      const value = attached === "" ? rest.shift() : attached.replace(/^=/, "");
      if (flag === "--config") configFile = value;
    } else if (flag === own.short && attached !== "") rest.unshift(`-${attached}`);
  }
  // Without a command, commander would only print the usage.
  const error = !command && configFile !== undefined && otherFileError(configFile);
  if (error) throw error;
}

/** Throws if --config names the file of another tool. A valid configuration may have any name. */
export async function refuseOtherFile(context: Context): Promise<void> {
  const error = context.configFile !== undefined && otherFileError(context.configFile);
  if (!error) return;
  await configOf(context).catch((cause: unknown) => {
    if (!(cause instanceof MkchlogError) || cause.code !== "invalid-config") return;
    const hint = `${error.hint}\nif it is meant for mkchlog: ${cause.message}`;
    throw new MkchlogError(cause.code, error.message, hint);
  });
}

function refuseFlag(flag: string): void {
  const found = Object.entries(OTHER_FLAGS).flatMap(([tool, rows]) =>
    Object.entries(rows)
      .filter(([flags]) => flags.split(" ").includes(flag))
      .map(([, ours]) => `for ${tool}'s ${flag}, use ${ours.replaceAll("`", '"')}`),
  );
  if (found.length > 0)
    throw new MkchlogError("invalid-option", `unknown option '${flag}'`, found.join("\n"));
}

function otherFileError(file: string): MkchlogError | null {
  const path = file.replaceAll("\\", "/");
  const [tool] = Object.entries(OTHER_FILES).find(([, name]) => name.test(path)) ?? [];
  if (tool === undefined) return null;
  return new MkchlogError(
    "invalid-config",
    `--config takes a configuration of mkchlog, and ${file} looks like one of ${tool}`,
    `convert it once with "mkchlog init --from ${file}", and then leave out --config`,
  );
}
