import { Command, Option } from "commander";
import { fileError, MkchlogError } from "../api/errors.js";
import { TEMPLATE_STYLES } from "../api/styles.js";
import type { CheckFlags } from "./commands/check.js";
import type { CommitFlags } from "./commands/commit.js";
import type { EditFlags } from "./commands/edit.js";
import type { GenFlags } from "./commands/gen.js";
import type { InitFlags } from "./commands/init.js";
import type { InstallFlags } from "./commands/install-hooks.js";
import type { ReleaseFlags } from "./commands/release.js";
import type { Context } from "./context.js";
import { outputOptions, stderr, stdout } from "./output.js";

interface GlobalFlags {
  C?: string;
  config?: string;
  quiet?: true;
}

const RANGE = "A..B, A.., ..B or a release tag (default: since the last release)";

/** Declares every command and flag. A command's code is loaded only when it runs. */
export function buildProgram(gitArgs: string[], setStatus: (status: number) => void): Command {
  const program = new Command("mkchlog")
    .description(
      'Changelogs written for users. End a commit message with a line such as "changelog: fixes", or with a block for a longer text.',
    )
    .version(MKCHLOG_VERSION)
    .option("-C <dir>", "run as if started in that folder")
    .option("--config <file>", "use this configuration in place of searching for one")
    .option("-q, --quiet", "print only results and errors")
    .option("--debug", "print a stack trace with an error")
    .option("--no-color", "never use colour")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
    })
    .showHelpAfterError("(add --help for the usage)")
    .exitOverride()
    .addHelpText(
      "after",
      `${examples("install-hooks", "gen", "help gen")}\n\nExit status: 0 fine, 1 findings, 2 could not run.`,
    );

  function command(usage: string, description: string, ...lines: string[]): Command {
    return program
      .command(usage)
      .description(description)
      .addHelpText("after", examples(...lines));
  }

  async function run(
    action: (context: Context) => Promise<number>,
    takesGitArgs = false,
  ): Promise<void> {
    const flags = program.opts<GlobalFlags>();
    outputOptions.quiet = flags.quiet === true;
    if (gitArgs.length > 0 && !takesGitArgs)
      throw new MkchlogError(
        "invalid-option",
        "this command takes nothing after --",
        "only gen and commit pass arguments on to git",
      );
    try {
      if (flags.C !== undefined) process.chdir(flags.C);
    } catch (error) {
      throw fileError("read", flags.C ?? "", error);
    }
    setStatus(await action({ cwd: process.cwd(), configFile: flags.config }));
  }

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
        (await import("./commands/install-hooks.js")).installHooks(context, flags),
      ),
    );

  command(
    "uninstall-hooks",
    "remove the hooks, and put back what was there",
    "uninstall-hooks",
  ).action(() =>
    run(async (context) => (await import("./commands/uninstall-hooks.js")).uninstallHooks(context)),
  );

  command(
    "check",
    "lint commits, or one message",
    "check",
    "check origin/main..HEAD --format json",
    "check --message message.txt",
  )
    .argument("[range]", RANGE)
    .option("--message <file>", "check one message; - reads stdin")
    .option("--pull-request", "in CI, check the title and description that a squash stores")
    .addOption(
      new Option("--format <format>", "how to print the findings").choices([
        "text",
        "json",
        "github",
        "gitlab",
      ]),
    )
    .action((range: string | undefined, flags: CheckFlags) =>
      run(async (context) => (await import("./commands/check.js")).check(context, range, flags)),
    );

  command(
    "gen",
    "write the changelog",
    "gen",
    "gen v1.2.0 --no-heading",
    "gen --release auto --insert",
    "gen --all -o CHANGELOG.md",
    "gen -- --since=yesterday",
  )
    .usage("[options] [range] [-- git-log-args]")
    .argument("[range]", RANGE)
    .option("--all", "every release")
    .option(
      "--release <version>",
      "release the unreleased entries as this version, or major, minor, patch or auto",
    )
    .option("--pre <id>", "make it a pre-release: rc gives 1.3.0-rc.0")
    .option("--date <date>", "the date of that release, YYYY-MM-DD (default: today)")
    .option("-o, --output <file>", "write to this file in place of stdout")
    .addOption(
      new Option(
        "--insert [file]",
        "add the releases that the file lacks (default: the project's changelog)",
      ).conflicts("output"),
    )
    .option("--replace", "with --insert: rewrite the selected releases too")
    .addOption(
      new Option("--format <format>", "what to print (default: markdown)").choices([
        "markdown",
        "json",
        "text",
      ]),
    )
    .addOption(
      new Option("--style <name>", "the layout")
        .choices(["default", ...TEMPLATE_STYLES])
        .conflicts("template"),
    )
    .option("--template <file>", "a Liquid template, in place of a style")
    .option("--no-heading", "leave out the version heading")
    .option("--project <name>", "one project of a monorepo")
    .option("--path <path>", "only commits that change this path; may be repeated", repeated)
    .option("--online", "ask Jira, GitHub or GitLab for more")
    .option("--strict", "exit 1, and write no file, after any warning")
    .action((range: string | undefined, flags: GenFlags) =>
      run(
        async (context) => (await import("./commands/gen.js")).gen(context, range, gitArgs, flags),
        true,
      ),
    );

  command(
    "release",
    "set the version files, update the changelog, commit and tag; never pushes",
    "release --dry-run",
    "release",
    "release minor --edit",
    "release --pre rc --project api",
  )
    .argument("[version]", "1.3.0, major, minor or patch (default: what the entries call for)")
    .option("--pre <id>", "make a pre-release: rc gives 1.3.0-rc.0")
    .option("--project <name>", "a project of a monorepo; may be repeated", repeated)
    .option("--edit", "open the notes in git's editor first")
    .option("--dry-run", "print the plan and the notes, and change nothing")
    .option("--no-commit", "only write the files; implies --no-tag")
    .option("--no-tag", "commit, but make no tag")
    .action((version: string | undefined, flags: ReleaseFlags) =>
      run(async (context) =>
        (await import("./commands/release.js")).release(context, version, flags),
      ),
    );

  command(
    "next-version",
    "print the version that the unreleased entries call for",
    "next-version",
    "next-version --project api",
  )
    .option("--project <name>", "one project of a monorepo")
    .option("--pre <id>", "a pre-release: rc gives 1.3.0-rc.0")
    .action((flags: { project?: string; pre?: string }) =>
      run(async (context) =>
        (await import("./commands/next-version.js")).nextVersion(context, flags),
      ),
    );

  command(
    "notes",
    "print a release from the changelog file, without its heading",
    "notes",
    "notes v1.2.0",
    "notes --project api",
  )
    .argument("[version]", "a version, a release tag or unreleased (default: the newest release)")
    .option("--project <name>", "one project of a monorepo")
    .action((version: string | undefined, flags: { project?: string }) =>
      run(async (context) => (await import("./commands/notes.js")).notes(context, version, flags)),
    );

  command(
    "init",
    "write a configuration, or convert another tool's",
    "init",
    "init --from cliff.toml",
  )
    .option(
      "--from <file>",
      "the settings of git-cliff, git-chglog, git-changelog, clogs or GitLab",
    )
    .option("-y, --yes", "take what is proposed, without asking")
    .action((flags: InitFlags) =>
      run(async (context) => (await import("./commands/init.js")).init(context, flags)),
    );

  command(
    "template",
    "print a style's Liquid template, to adapt it",
    "template keepachangelog > changelog.liquid",
  )
    .argument("<style>", TEMPLATE_STYLES.join(", "))
    .action((style: string) =>
      run(async () => (await import("./commands/template.js")).template(style)),
    );

  command(
    "commit",
    "write a commit's entry by answering questions, and commit",
    "commit",
    "commit -- --amend",
    'commit -m "Add a CSV writer" --section features --title "Export to CSV"',
    'commit -m "Tidy up" --skip -- -a',
  )
    .usage("[options] [-- git-commit-args]")
    .option("-m, --message <text>", "the message for developers; may be repeated", repeated)
    .option("--section <id>", "the entry's section")
    .option("--title <text>", "its title (default: the subject)")
    .option("--description <text>", "its description")
    .option("--project <name>", "its project in a monorepo; may be repeated", repeated)
    .addOption(
      new Option("--skip", "users will not notice this commit").conflicts([
        "section",
        "title",
        "description",
        "project",
      ]),
    )
    .action((flags: CommitFlags) =>
      run(
        async (context) => (await import("./commands/commit.js")).commit(context, gitArgs, flags),
        true,
      ),
    );

  command(
    "edit",
    "correct a commit's entry without rewriting history, in the editor or with flags",
    "edit a1b2c3d",
    'edit HEAD~2 --section fixes --title "Empty files open again"',
    "edit a1b2c3d --skip",
  )
    .argument("<revision>", "the commit")
    .option("--section <id>", "the entry's section")
    .option("--title <text>", "its title")
    .option("--description <text>", 'its description; "" removes it')
    .option("--scope <name>", 'its scope; "" removes it')
    .option("--breaking", "mark it as a breaking change")
    .option("--no-breaking", "remove that mark")
    .option("--project <name>", "its project in a monorepo; may be repeated", repeated)
    .addOption(
      new Option("--skip", "leave the commit out of the changelog").conflicts([
        "section",
        "title",
        "description",
        "scope",
        "breaking",
        "project",
      ]),
    )
    .action((revision: string, flags: EditFlags) =>
      run(async (context) => (await import("./commands/edit.js")).edit(context, revision, flags)),
    );

  command(
    "preview",
    "show what a commit or range adds to the changelog",
    "preview",
    "preview origin/main..",
  )
    .argument("[revision]", "a commit or a range (default: HEAD)")
    .action((revision: string | undefined) =>
      run(async (context) => (await import("./commands/preview.js")).preview(context, revision)),
    );

  command("doctor", "find out why a hook did not run", "doctor").action(() =>
    run(async (context) => (await import("./commands/doctor.js")).doctor(context)),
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
        (await import("./hooks/run.js")).runHook([name, ...args], configFile),
      ),
    );

  return program;
}

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  mkchlog ${line}`).join("\n")}`;
}

function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
