const { rmSync } = require("node:fs");

module.exports = () => rmSync(process.env.MKCHLOG_TEST_DIR, { recursive: true, force: true });
