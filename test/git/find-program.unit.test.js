const { findProgram } = require("../../src/git/find-program");

const windows = (env, isProgram) => findProgram("git", { platform: "win32", env, isProgram });
const posix = (env, isProgram) => findProgram("git", { platform: "linux", env, isProgram });
const anywhere = () => true;

test.each(["", ".", "bin", "..\\bin", "\\bin", "/bin", "C:bin", '"."', "%HOME%\\bin"])(
  "Windows skips the PATH entry %j",
  (entry) => {
    expect(windows({ Path: `${entry};D:\\Git`, PATHEXT: ".EXE" }, anywhere)).toBe(
      "D:\\Git\\git.EXE",
    );
    expect(windows({ Path: entry }, anywhere)).toBeNull();
  },
);

test.each([
  [{ PATH: '"C:\\Program Files\\Git"' }, "C:\\Program Files\\Git\\git.EXE"],
  [{ PATH: "\\\\server\\tools" }, "\\\\server\\tools\\git.EXE"],
  [{ path: "C:/Git", PathExt: ";.CMD;.EXE" }, "C:\\Git\\git.CMD"],
  [{}, null],
])("Windows with %j finds %j", (env, path) => {
  expect(windows(env, (file) => !file.endsWith(".COM"))).toBe(path);
});

test("on Windows the order of folders counts before that of extensions", () => {
  const files = ["C:\\a\\git.CMD", "C:\\b\\git.EXE"];
  expect(windows({ PATH: "C:\\a;C:\\b" }, (file) => files.includes(file))).toBe(files[0]);
});

test.each([
  [":.:bin:/opt:/bin", "/opt/git"],
  ["", null],
  [undefined, "/usr/bin/git"],
])("elsewhere the PATH %j finds %j", (PATH, path) => expect(posix({ PATH }, anywhere)).toBe(path));
