import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { loadDefinitions } from '../../src/formats/definitions/load-definitions';

const ROOT = resolve(__dirname, '../..');
const page = readFileSync(`${ROOT}/docs/methodology.md`, 'utf8');

const matches = (pattern: RegExp) => [...page.matchAll(pattern)].map(([, text]) => text!);

function fromRoot(path: string) {
  if (/^(src|test)\//.test(path)) return path;
  return `${path.endsWith('.test.ts') ? 'test' : 'src'}/core/${path}`;
}

test('every file that the methodology names or links to exists', () => {
  const paths = [
    ...matches(/`([^`\s]+\.ts)`/g).map(fromRoot),
    ...matches(/\]\(([^)#]+)/g).map((link) => `docs/${link}`),
  ];
  expect(paths).toContain('test/core/weighting/ladder.test.ts');
  expect(paths.filter((path) => !existsSync(resolve(ROOT, path)))).toEqual([]);
});

test('its table of indices lists every built-in one', () => {
  const codes = loadDefinitions([]).definitions.map(({ code }) => code);
  expect(matches(/^\| (\w+) +\|.*\| [A-Z]{3} +\|$/gm).sort()).toEqual(codes.sort());
});
