const fs = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { withLock } = require("../../src/files/lock");

let dir, file;
beforeEach(() => {
  dir = fs.mkdtempSync(join(tmpdir(), "mkchlog-lock-"));
  file = join(dir, "CHANGELOG.md");
});
afterEach(() => fs.rmSync(dir, { recursive: true }));

test("a second run gives up while the first holds the lock, also through a link", async () => {
  const link = join(dir, "link.md");
  fs.symlinkSync(file, link);
  const second = withLock(file, () => withLock(link, () => "ran", 0));
  await expect(second).rejects.toThrow("another mkchlog is changing it");
  expect(fs.readdirSync(dir)).toEqual(["link.md"]);
});

test("the lock of a process that has ended is taken over", async () => {
  const [own] = await withLock(file, () => fs.readdirSync(dir));
  fs.mkdirSync(join(dir, own.replace(String(process.pid), "2147483647")));
  expect([await withLock(file, () => "ran", 0), fs.readdirSync(dir)]).toEqual(["ran", []]);
});
