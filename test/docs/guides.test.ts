import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import type { Store } from '../../src/store/connection/open-store';
import { describeWithBrowser, launchBrowser } from '../support/browser';
import { writeFiles } from '../support/files';
import { startTestServer, type TestServer } from '../support/server';
import { createTestStore } from '../support/store';

const ROOT = resolve(__dirname, '../..');
const COMMAND = `'${process.execPath}' '${join(ROOT, 'dist/src/cli/main.js')}'`;

/** The tests stand in for the commands that install packages, and for those that run until they are stopped. */
const LEFT_OUT = /^(npm install|npx groundrules serve|npx esbuild --serve).*$/gm;

const PYTHON = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import pandas']).status === 0);

const stores: Store[] = [];
afterAll(() => Promise.all(stores.map((store) => store.close())));

async function newStore(): Promise<Store> {
  return stores[stores.push(await createTestStore()) - 1];
}

const read = (guide: string) => readFileSync(join(ROOT, 'docs/guides', guide), 'utf8');

/** Saves each file, runs each command, and looks for the lines of each `text` block in what the last one printed. */
async function follow(guide: string, store: Store, server?: TestServer): Promise<string> {
  const cwd = writeFiles();
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  const text = read(guide).replaceAll('http://127.0.0.1:4000', server?.url ?? '');
  let printed: string[] = [];
  for (const [, file, language, body] of text.matchAll(/(?:`([^`\s]+)`:\n\n)?^```(\w+)\n(.*?)^```/gms)) {
    if (language === 'sh') {
      const script = body
        .replace(LEFT_OUT, '')
        .replaceAll('npx groundrules', COMMAND)
        .replace('npx ', 'node_modules/.bin/')
        .replace(/^python3/m, PYTHON ?? 'python3');
      const env = { ...process.env, DATABASE_URL: store.url, no_proxy: '*' };
      const { stdout } = await promisify(execFile)('bash', ['-eo', 'pipefail', '-c', script], { cwd, env });
      printed = stdout.split('\n').map((line) => line.trim());
    } else if (language === 'text') {
      const lines = body.trim().split('\n');
      expect(printed.filter((line) => lines.includes(line))).toEqual(lines);
    } else {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), body);
    }
  }
  return cwd;
}

test('an ESG index on your own data', async () => {
  const folder = await follow('esg-index.md', await newStore());
  expect(readFileSync(join(folder, 'clean.html'), 'utf8')).toContain('Carbon intensity');
});

test('shadowing a provider', async () => {
  expect.hasAssertions();
  await follow('shadow-a-provider.md', await newStore());
});

describe('an index from downloaded prices', () => {
  let store: Store;
  let folder: string;
  beforeAll(async () => void (folder = await follow('downloaded-prices.md', (store = await newStore()))));

  test('ends in a factsheet', () => expect(readFileSync(join(folder, 'mine.html'), 'utf8')).toContain('1,075.00'));

  // With CI set, a missing pandas is a failure.
  (PYTHON || process.env.CI ? test : test.skip)('is read by pandas', async () => {
    expect.hasAssertions();
    const server = await startTestServer(store);
    await follow('pandas.md', store, server).finally(server.close);
  });

  describeWithBrowser('in a browser', () => {
    test('shows on a React page', async () => {
      let built = '';
      const site = createServer(({ url }, response) => {
        response.end(readFileSync(join(built, 'page', url === '/app.js' ? url : 'index.html')));
      });
      await new Promise<void>((listening) => site.listen(0, '127.0.0.1', listening));
      const origin = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
      const [server, browser] = await Promise.all([startTestServer(store, { corsOrigins: [origin] }), launchBrowser()]);
      try {
        built = await follow('react-page.md', store, server);
        const { page } = await browser.open(origin);
        // The API is on another origin, which a test's browser blocks at first.
        await page.context().unrouteAll();
        await page.reload();
        expect(await page.locator('section p').innerText()).toBe(/^> (.*)/m.exec(read('react-page.md'))![1]);
      } finally {
        await browser.close();
        await server.close();
        site.close();
      }
    });
  });
});
