const project = (displayName, testMatch, more = {}) => ({
  displayName,
  testMatch,
  testEnvironment: "node",
  transform: { "\\.ts$": "ts-jest" },
  setupFilesAfterEnv: ["<rootDir>/spec/support/setup.ts"],
  modulePathIgnorePatterns: ["<rootDir>/dist", "<rootDir>/build"],
  ...more,
});

module.exports = {
  // Many tests start processes, and a busy machine must not fail them.
  testTimeout: 300_000,
  // They mostly wait for those processes, so no core need be kept free.
  maxWorkers: "100%",
  projects: [
    project("unit", ["<rootDir>/spec/**/*.test.ts"], {
      testPathIgnorePatterns: ["/spec/(peers|package|limits|published)/"],
    }),
    project("limits", ["<rootDir>/spec/limits/*.test.ts"]),
    project("peers", ["<rootDir>/spec/peers/**/*.test.ts"]),
    project("published", ["<rootDir>/spec/published/*.test.ts"]),
    project("package", ["<rootDir>/spec/package/*.test.ts"]),
  ],
};
