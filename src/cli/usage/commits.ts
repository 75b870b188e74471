import { Option } from "commander";
import type { CheckFlags } from "../commands/check.js";
import type { CommitFlags } from "../commands/commit.js";
import type { EditFlags } from "../commands/edit.js";
import type { FixFlags } from "../commands/fix.js";
import { RANGE, repeated, type CommandBuilder } from "./builder.js";

/** The commands that write and check the entries of commits. */
export function addCommitCommands({ command, run, gitArgs }: CommandBuilder): void {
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
      run(async (context) => (await import("../commands/check.js")).check(context, range, flags)),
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
        async (context) => (await import("../commands/commit.js")).commit(context, gitArgs, flags),
        true,
      ),
    );

  command(
    "fix",
    "give an entry to each commit that lacks a valid one",
    "fix",
    "fix --skip",
    "fix origin/main.. --section fixes",
  )
    .argument("[range]", "a release tag or a range (default: the unpushed commits)")
    .option("--section <id>", "ask nothing, and use this section")
    .addOption(new Option("--skip", "ask nothing, and skip them all").conflicts("section"))
    .action((range: string | undefined, flags: FixFlags) =>
      run(async (context) => (await import("../commands/fix.js")).fix(context, range, flags)),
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
      run(async (context) => (await import("../commands/edit.js")).edit(context, revision, flags)),
    );

  command(
    "preview",
    "show what a commit or range adds to the changelog",
    "preview",
    "preview origin/main..",
  )
    .argument("[revision]", "a commit or a range (default: HEAD)")
    .action((revision: string | undefined) =>
      run(async (context) => (await import("../commands/preview.js")).preview(context, revision)),
    );
}
