import { Option } from "commander";
import { TEMPLATE_STYLES } from "../../api/styles.js";
import type { GenFlags } from "../commands/gen.js";
import type { ReleaseFlags } from "../commands/release.js";
import type { TagFlags } from "../commands/tag.js";
import { RANGE, repeated, type CommandBuilder } from "./builder.js";

/** The commands for the changelog and its releases. */
export function addChangelogCommands({ command, run, gitArgs }: CommandBuilder): void {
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
    .option("--latest", "the latest release")
    .option("--unreleased", "the commits that are in no release, even if HEAD is a release")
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
        async (context) => (await import("../commands/gen.js")).gen(context, range, gitArgs, flags),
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
    .option("--run <command>", "run it before the commit, which gets its changes", repeated)
    .option("--dry-run", "print the plan and the notes, and change nothing")
    .option("--no-commit", "only write the files; implies --no-tag")
    .option("--no-tag", "commit, but leave the tag to mkchlog tag")
    .addOption(resultFormat())
    .action((version: string | undefined, flags: ReleaseFlags) =>
      run(async (context) =>
        (await import("../commands/release.js")).release(context, version, flags),
      ),
    );

  command("tag", "tag the releases that were merged; never pushes", "tag", "tag --format json")
    .option("--dry-run", "print the tags and their notes, and change nothing")
    .addOption(resultFormat())
    .action((flags: TagFlags) =>
      run(async (context) => (await import("../commands/tag.js")).tag(context, flags)),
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
        (await import("../commands/next-version.js")).nextVersion(context, flags),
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
      run(async (context) => (await import("../commands/notes.js")).notes(context, version, flags)),
    );

  command(
    "template",
    "print a style's Liquid template, to adapt it",
    "template keepachangelog > changelog.liquid",
  )
    .argument("<style>", TEMPLATE_STYLES.join(", "))
    .action((style: string) =>
      run(async () => (await import("../commands/template.js")).template(style)),
    );
}

function resultFormat(): Option {
  return new Option("--format <format>", "what to print (default: text)").choices(["text", "json"]);
}
