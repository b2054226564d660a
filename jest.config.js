module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': '<rootDir>/test/support/transformer.js' },
  setupFilesAfterEnv: ['<rootDir>/test/support/setup.ts'],
  // The tests mostly wait for commands, so no core is kept back for Jest itself.
  maxWorkers: '100%',
  testTimeout: 120_000,
}
