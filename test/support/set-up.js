const { mkdtempSync, realpathSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");

module.exports = () => {
  process.env.MKCHLOG_TEST_DIR = realpathSync(mkdtempSync(join(tmpdir(), "mkchlog-test-")));
};
