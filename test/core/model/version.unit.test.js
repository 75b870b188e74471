const { compareVersions, parseVersion } = require("../../../src/core/model/version");

test.each([
  "1.0.dev1 1.0a1.dev1 1.0a1 1.0a2 1.0b1 1.0b1.post1 1.0rc9 1.0rc10 1.0 1.0.post1.dev0 1.0.post1 1.0.post10 1.0.1",
  "1.0.0-alpha 1.0.0-alpha.1 1.0.0-alpha.beta 1.0.0-beta.2 1.0.0-beta.11 1.0.0-dev.1 1.0.0-rc.1 1.0.0",
])("%s are in order", (list) => {
  const versions = list.split(" ").map(parseVersion);
  expect(versions.toReversed().sort(compareVersions)).toEqual(versions);
});

test("a post-release is no pre-release", () => {
  expect(parseVersion("1.0.0.post1").pre).toBeNull();
  expect(parseVersion("1.0.0.post1.dev0").pre).not.toBeNull();
});
