const shared = {
  globalSetup: "./test/support/set-up.js",
  globalTeardown: "./test/support/tear-down.js",
  setupFiles: ["./test/support/isolate.js"],
};

module.exports = {
  testTimeout: 120_000,
  // Jest would leave one core free, which on two cores means no parallel work at all.
  maxWorkers: "100%",
  collectCoverageFrom: ["src/**/*.ts", "!**/*.d.ts"],
  coverageReporters: ["text", "html"],
  projects: [
    {
      // These need neither git nor a build: they run the TypeScript source.
      ...shared,
      displayName: "unit",
      roots: ["test", "src", "schema", "hooks"],
      testMatch: ["**/*.unit.test.js"],
      transform: { "\\.ts$|node_modules.+\\.m?js$": "./test/support/transform.js" },
      transformIgnorePatterns: ["node_modules/typescript/"],
      moduleNameMapper: {
        "^mkchlog$": "<rootDir>/src/index.ts",
        // TypeScript imports `name.ts` as `name.js`.
        "^(\\.\\.?/.*)\\.js$": ["$1.js", "$1.ts"],
      },
    },
    {
      // These run the built package in dist/ and real git, as users do.
      ...shared,
      displayName: "integration",
      roots: ["test"],
      testMatch: ["**/*.test.js", "!**/*.unit.test.js"],
      transform: {},
    },
  ],
};
