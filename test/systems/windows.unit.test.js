const { spawnSync } = require("node:child_process");
const { commandWord } = require("../../src/core/text/words.js");

const { platform } = process;
const setPlatform = (value) => Object.defineProperty(process, "platform", { value });
afterEach(() => {
  setPlatform(platform);
  jest.resetModules();
});

describe("a word of a suggested command", () => {
  const FOR_ALL = [
    "main..topic",
    "core.commentchar=;",
    "--author=Pat O'Neil <p@example.com>",
    "--date=@1580682906 +0530",
    "HEAD~2^..",
    "C:\\Program Files\\mkchlog\\bin\\mkchlog.cjs",
    "npm install && npm test",
    'Say "hello" again',
  ];
  const ONLY_POSIX = ["$HOME", "`id`", "feat!: x", "a\\", "\\\\host", 'a" & b'];
  const echoed = (text) => {
    const line = `"${process.execPath}" -p "process.argv[1]" -- ${commandWord(text)}`;
    // On Windows, this shell is cmd.exe.
    return spawnSync(line, { shell: true, encoding: "utf8" }).stdout.trimEnd();
  };

  test.each(FOR_ALL)("%s has no single quotes around it, and reaches the program", (text) => {
    expect(commandWord(text)).not.toMatch(/^'/);
    expect(echoed(text)).toBe(text);
  });

  test.each(ONLY_POSIX)("%s keeps single quotes, which protect it", (text) => {
    expect(commandWord(text)).toBe(`'${text}'`);
  });
});

test.each([
  ["win32", "done"],
  ["linux", "EPERM"],
])("on %s, a file operation that is refused once gives %s", (system, outcome) => {
  setPlatform(system);
  const { whenFree } = require("../../src/files/write.js");
  const operation = jest.fn(() => "done");
  operation.mockImplementationOnce(() => {
    throw Object.assign(new Error(), { code: "EPERM" });
  });
  const attempt = () => {
    try {
      return whenFree(operation);
    } catch ({ code }) {
      return code;
    }
  };
  expect(attempt()).toBe(outcome);
});

test("on Windows, taskkill stops git with its hooks", async () => {
  const execa = jest.fn(async () => ({ failed: false, stdout: "" }));
  const kill = jest.spyOn(process, "kill").mockReturnValue(true);
  jest.doMock("execa", () => ({ execa }), { virtual: true });
  jest.doMock("../../src/git/find-program.js", () => ({ findProgram: (name) => name }));
  setPlatform("win32");
  await require("../../src/git/stop.js").stopProcessTree(123);
  expect(execa.mock.calls).toEqual([["taskkill", ["/pid", "123", "/t", "/f"], { reject: false }]]);
  expect(kill).not.toHaveBeenCalled();
  kill.mockRestore();
});
