const shared = {
  globalSetup: "./test/support/set-up.js",
  globalTeardown: "./test/support/tear-down.js",
  setupFiles: ["./test/support/isolate.js"],
};

// These run the built package in dist/ and real git, as users do.
const built = {
  ...shared,
  roots: ["test"],
  setupFilesAfterEnv: ["./test/support/stop-runner.js"],
  transform: {},
};

module.exports = {
  testTimeout: 120_000,
  // Jest would leave one core free, which on two cores means no parallel work at all.
  maxWorkers: "100%",
  // A large worker takes several times longer to start a process.
  workerIdleMemoryLimit: "150MB",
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
      ...built,
      displayName: "integration",
      testMatch: ["**/*.test.js", "!**/*.unit.test.js", "!**/*.slow.test.js"],
    },
    // These install packages, pack the tarball or build the binary.
    { ...built, displayName: "slow", testMatch: ["**/*.slow.test.js"] },
  ],
};
