import { Option } from "commander";
import type { InitFlags } from "../commands/init.js";
import type { InstallFlags } from "../commands/install-hooks.js";
import type { CommandBuilder } from "./builder.js";

/** The commands that set a repository up, and the one that its hooks run. */
export function addSetupCommands({ command, run }: CommandBuilder): void {
  command(
    "install-hooks",
    "install the git hooks, and a configuration if there is none",
    "install-hooks",
    "install-hooks --plain",
  )
    .addOption(
      new Option(
        "--husky",
        "commit the hooks for the whole team (default in a Node project)",
      ).conflicts("plain"),
    )
    .option("--plain", "install into this clone's git directory only")
    .option("--clone-only", "change no committed file; for a prepare script")
    .action((flags: InstallFlags) =>
      run(async (context) =>
        (await import("../commands/install-hooks.js")).installHooks(context, flags),
      ),
    );

  command(
    "uninstall-hooks",
    "remove the hooks, and put back what was there",
    "uninstall-hooks",
  ).action(() =>
    run(async (context) =>
      (await import("../commands/uninstall-hooks.js")).uninstallHooks(context),
    ),
  );

  command(
    "init",
    "write a configuration, or convert another tool's",
    "init",
    "init --from cliff.toml",
  )
    .option(
      "--from <file>",
      "the settings of git-cliff, git-chglog, git-changelog, clogs, GitLab or commitlint; - reads stdin",
    )
    .option("-y, --yes", "take what is proposed, without asking")
    .action((flags: InitFlags) =>
      run(async (context) => (await import("../commands/init.js")).init(context, flags)),
    );

  command("doctor", "find out why a hook did not run", "doctor").action(() =>
    run(async (context) => (await import("../commands/doctor.js")).doctor(context)),
  );

  command(
    "hook",
    "what the hooks run; for lefthook, pre-commit and your own scripts",
    'hook commit-msg "$1"',
    "hook pre-push",
  )
    .argument("<name>", "commit-msg, prepare-commit-msg or pre-push")
    .argument("[args...]", "the arguments that git gave the hook")
    .action((name: string, args: string[]) =>
      run(async ({ configFile }) =>
        (await import("../hooks/main.js")).runHook([name, ...args], configFile),
      ),
    );
}
