import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { writeFiles } from './files';

const MODULE = `import { count, fail } from './counter';`;

// Jest runs the larger of two new files first.
const FILES = {
  'counter.ts': `type Unused = {\n  lines: 'that the compiler drops';\n};\nlet calls = 0;
export const count = () => ++calls;
export function fail() { throw new Error('thrown'); }`,
  'first.test.ts': `${MODULE}
    jest.setTimeout(20);
    beforeEach(() => void (process.env.LEFT_BEHIND = 'yes'), 60_000);
    test('counts', async () => expect([count(), (await import('./counter.js')).count()]).toEqual([1, 2]), 60_000);
    test('is wrong', () => expect(1).toBe(2), 60_000);
    test('hangs', () => new Promise(() => {}));
    test('throws later', () => new Promise((done) => (setImmediate(fail), setImmediate(done))), 60_000);`,
  'second.test.ts': `${MODULE}
    test('shares modules', () => expect(count()).toBe(3));
    test('starts clean', () => new Promise((done) => setTimeout(done, 40)).then(() => expect(process.env.LEFT_BEHIND).toBeUndefined()));
    test('throws', () => fail());`,
  'third.test.ts': `${MODULE}
    jest.mock('./counter', () => ({ count: () => 'mocked' }));
    test('mocks', () => expect(count()).toBe('mocked'));`,
};

test('files share their modules and nothing else, and each kind of failure is still reported', () => {
  const config = {
    rootDir: writeFiles(FILES),
    cacheDirectory: writeFiles(),
    testRunner: join(__dirname, 'runner.js'),
    transform: { '\\.ts$': [require.resolve('ts-jest'), { tsconfig: join(dirname(__dirname), 'tsconfig.json') }] },
  };
  const args = [require.resolve('jest/bin/jest'), '--runInBand', '--json', '--config', JSON.stringify(config)];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const results = JSON.parse(stdout).testResults.flatMap((file) => file.assertionResults);
  expect(Object.fromEntries(results.map((each) => [each.title, each.failureMessages[0] ?? each.status]))).toEqual({
    counts: 'passed',
    'is wrong': expect.stringContaining('first.test.ts:5:'),
    hangs: expect.stringContaining('Exceeded timeout of 20 ms'),
    'throws later': expect.stringContaining('thrown'),
    'shares modules': 'passed',
    'starts clean': 'passed',
    throws: expect.stringContaining('counter.ts:6:'),
    mocks: 'passed',
  });
  expect(status).toBe(1);
});
