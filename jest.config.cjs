// Tests run the built package in dist/, as users do; `npm test` builds it first.
module.exports = {
  roots: ["test"],
  testMatch: ["**/*.test.js"],
  transform: {},
  testTimeout: 120_000,
  globalSetup: "./test/support/set-up.js",
  globalTeardown: "./test/support/tear-down.js",
  setupFiles: ["./test/support/isolate.js"],
};
