const { posix } = require("node:path");
const fc = require("fast-check");
const { normalizePath } = require("../../../src/core/text/path.js");

test("normalizePath agrees with Node, for both kinds of slash", () => {
  const paths = fc.string({ unit: fc.constantFrom("/", "\\", ".", "..", "a") });
  fc.assert(
    fc.property(
      paths,
      (path) => normalizePath(path) === posix.normalize(path.replaceAll("\\", "/")),
    ),
  );
});
