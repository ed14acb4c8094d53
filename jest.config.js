module.exports = {
  roots: ['<rootDir>/test'],
  testEnvironment: 'node',
  testTimeout: 120_000,
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: { '^.+\\.ts$': 'ts-jest' },
};
