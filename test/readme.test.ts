import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { writeFiles } from './support/files';
import { storeForEachTest } from './support/published';

const ROOT = resolve(__dirname, '..');

describe("the README's own index", () => {
  const store = storeForEachTest();

  test('runs as it is written', () => {
    const [, script] = /```sh\n(mkdir data[^`]+)```/.exec(readFileSync(join(ROOT, 'README.md'), 'utf8'))!;
    const command = `'${process.execPath}' '${join(ROOT, 'dist/src/cli/main.js')}'`;
    const env = { ...process.env, DATABASE_URL: store().url };
    const output = execFileSync('sh', ['-ec', script!.replaceAll('npx groundrules', command)], {
      cwd: writeFiles(),
      env,
      stdio: 'pipe',
    });
    expect(String(output)).toContain('"price": "1050.00000000"');
  });
});

test('every link in the manual leads to a file', () => {
  const pages = [
    'README.md',
    ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const links = pages.flatMap((page) =>
    [...readFileSync(join(ROOT, page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) =>
      join(dirname(page), target!),
    ),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((link) => !existsSync(join(ROOT, link)))).toEqual([]);
});
