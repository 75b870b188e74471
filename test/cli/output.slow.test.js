const { entry, Folder, repo } = require("../support/repo");
const { inTerminal } = require("../support/terminal");

const folder = new Folder();

test("every command's help has examples", () => {
  const commands = folder.out("--help").match(/(?<=^ {2})(?!help|mkchlog)[a-z][a-z-]+/gm);
  expect(commands).toContain("doctor");
  for (const command of commands)
    expect(folder.out(command, "--help")).toContain(`Examples:\n  mkchlog ${command}`);
});

test.each([
  [["gne"], "Did you mean gen?"],
  [["gen", "--stirct"], "Did you mean --strict?"],
  [["gen", "--style", "x"], "keepachangelog"],
  [[], "Usage:"],
])("%j is refused with help", (args, text) =>
  expect(folder.mkchlog(...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(text),
  }),
);

test("colour only on a terminal, and not when it is turned off", async () => {
  const project = new Folder();
  project.write("m", "No block");
  const coloured = async (flags = "") =>
    (await inTerminal(project, `check --message m ${flags}`)).raw.includes("\x1B[31m");
  expect([await coloured(), await coloured("--no-color"), await coloured("| cat")]).toEqual([
    true,
    false,
    false,
  ]);
  project.env.NO_COLOR = "1";
  expect(await coloured()).toBe(false);
});

test.each([
  ["changelog:\n\tinherit: all\n\tsection:\tnope", "    section:    nope", 16],
  [
    "changelog: {inherit: all, scope: 日本🎉e\u0301, section: nope}",
    "changelog: {inherit: all, scope: 日本🎉e\u0301, section: nope}",
    51,
  ],
])("the caret lines up under %j", (block, line, column) => {
  expect(
    folder.mkchlogWith({ input: `S\n\n${block}` }, "check", "--message", "-").stdout,
  ).toContain(`| ${line}\n    | ${" ".repeat(column)}^^^^\n`);
});

function slowProject() {
  const [project, bin] = [repo(), new Folder()];
  project.commit(entry("X"));
  bin.script(
    "git",
    `case "$*" in *" log "*) sleep 2 ;; esac; exec ${bin.sh("command -v git").stdout.trim()} "$@"`,
  );
  project.env.PATH = `${bin.dir}:${process.env.PATH}`;
  return project;
}

test("progress shows when a terminal waits, and is wiped before the result", async () => {
  const project = slowProject();
  expect((await inTerminal(project, "gen")).raw).toMatch(
    /reading the history \(\d+ s\)\r\x1B\[K## New features/,
  );
  expect(project.mkchlog("gen").stderr).toBe("");
});

test.each(["install-hooks", "init --yes", "hook pre-push <refs"])(
  "%s shows progress too",
  async (args) => {
    const project = slowProject();
    project.write("refs", `refs/heads/main ${project.head()} refs/heads/main ${"0".repeat(40)}\n`);
    expect(await inTerminal(project, args)).toMatchObject({
      status: 0,
      raw: expect.stringMatching(/reading the history \(\d+ s\)\r\x1B\[K/),
    });
  },
);
