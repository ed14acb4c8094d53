import { readFileSync } from 'node:fs';
import { rulesOn } from '../../../src/core/definition/definition';
import { definitionJsonSchema } from '../../../src/formats/definitions/json-schema';
import { loadDefinitions } from '../../../src/formats/definitions/load-definitions';
import { describeProblem } from '../../../src/formats/records';

const load = (...texts: string[]) => loadDefinitions(texts.map((text, at) => ({ file: `${at + 1}.yaml`, text })));
const problems = (...texts: string[]) => load(...texts).problems.map(describeProblem);

function definitionOf(text: string) {
  const { definitions, codeOfFile, problems: found } = load(text);
  expect(found).toEqual([]);
  return definitions.find(({ code }) => code === codeOfFile.get('1.yaml'))!;
}

const SMALLEST = 'code: X\nname: Mine\ncurrency: USD\nuniverse: U\n';
const VARIANT = 'code: X\nname: Mine\nextends: EO100\n';

test('19 indices are built in, each after its parent', () => {
  const codes = load().definitions.map(({ code }) => code);
  expect(codes).toHaveLength(19);
  for (const { code, parent } of load().definitions) expect(codes.indexOf(parent!)).toBeLessThan(codes.indexOf(code));
});

test('figures keep every digit, and codes their zeros', () => {
  const { base, rules } = definitionOf(
    `${SMALLEST}base: { date: 2015-01-02, value: 17832.98886412345678901 }\n` +
      'reviews: [{ months: [6], cutOff: previous month end, implemented: third friday }]\n' +
      'screens: { icb: { except: [0537] }, country: { only: [NO] }, freeFloat: { above: 12.5% } }',
  );
  expect(base).toEqual({ date: '2015-01-02', value: '17832.98886412345678901' });
  expect(rules.screens).toEqual({
    icb: { except: ['0537'] },
    country: { only: ['NO'] },
    freeFloat: { above: '0.125' },
  });
});

test('extends merges key by key, null removes, and the rulebook is not inherited', () => {
  const { parent, rules } = definitionOf(
    `${VARIANT}selection: { reserve: 3 }\ncapping: { method: single, limit: 5% }\ncappings: null`,
  );
  expect(parent).toBe('EOAS');
  expect(rules).toMatchObject({
    selection: { count: 100, enterAt: 90, reserve: 3 },
    capping: { method: 'single', limit: '0.05' },
  });
  expect([rules.cappings, rules.rulebook]).toEqual([undefined, undefined]);
});

test("a file with a built-in's code replaces it, and can extend it with an amendment", () => {
  const definition = definitionOf(
    'code: GRSII\nextends: GRSII\namendments: [{ from: 2025-03-24, screens: { size: { atLeastUsd: 5 } } }]',
  );
  const on = (date: string) => [
    rulesOn(definition, date).universe,
    rulesOn(definition, date).screens?.size?.atLeastUsd,
  ];
  expect(['2023-03-19', '2023-03-20', '2025-03-24'].map(on)).toEqual([
    ['DEVELOPED_ALL_CAP_EX_KOREA', '100000000'],
    ['GLOBAL_ALL_CAP', '100000000'],
    ['GLOBAL_ALL_CAP', '5'],
  ]);
});

test('an inherited amendment does not undo what the variant sets', () => {
  expect(rulesOn(definitionOf('code: X\nname: Mine\nextends: GRSII\nuniverse: U'), '2024-01-01').universe).toBe('U');
});

test.each([
  [`${SMALLEST}wieghting: price`, 'line 5: `wieghting` is not a key that belongs here. Did you mean `weighting`?'],
  [
    `${SMALLEST}weighting: even`,
    'line 5: `weighting` must be market-cap, price, equal, target, holdings, { by: NAME } or { tilt: NAME, power: a number from -10 to 10 }. Replace "even".',
  ],
  [
    `${SMALLEST}base:\n  date: 2023-02-29`,
    'line 6: `base.date` must be a real date, written as 2024-06-21. Replace "2023-02-29".',
  ],
  [`${SMALLEST}base: { value: 0 }`, 'line 5: `base.value` must be above zero. Replace "0".'],
  ['code: X\nname: Mine\nuniverse: U', 'line 1: `currency` is missing. Add it.'],
  [`${SMALLEST}parent: EOAS`, 'line 4: `universe` cannot stand beside `parent`. Keep one of them.'],
  [
    `${SMALLEST}selection: { count: 5 }`,
    'line 5: `selection` does nothing without `reviews` or `rebalances`. Add that, or set this key to null.',
  ],
  [
    `${VARIANT}capping: { method: single, limit: 10 }`,
    'line 4: `capping.limit` must be at most 1; write a percentage with its sign, as 10%. Replace "10".',
  ],
  [
    `${VARIANT}selection: { count: 20 }`,
    'line 4: `selection.enterAt` is 90, but must be at most `count`, 20. Change one of them.',
  ],
  [
    `${VARIANT}calendar: GB`,
    'line 4: `calendar` differs from that of EOAS (none). Give a parent and its children the same one.',
  ],
  ['code: X\nname: Mine\nextends: EO10', 'line 3: `extends` names EO10, which is no index. Did you mean `EO100`?'],
  [
    'code: EOAS\nextends: EOAS\nparent: EO100',
    'line 3: `parent` goes in a circle: EOAS → EO100 → EOAS. Remove one of the links.',
  ],
  [
    `${VARIANT}amendments:\n  - from: 2024-01-01\n    weighting: price`,
    'line 6: `amendments[0].weighting` cannot be amended. Define a new index for it.',
  ],
  [
    `${SMALLEST}reviews:\n  - { months: [1], cutOff: month end, implemented: first friday }`,
    'line 6: `reviews[0]` would be implemented on 2017-01-06, before the day whose data it reads. Move one of its days.',
  ],
  [
    `${SMALLEST}name: Again`,
    'line 5: This is not one valid YAML document: Map keys must be unique. Mend the YAML at that line.',
  ],
])('a wrong definition is refused with its line and key: %#', (text, message) => {
  expect(problems(text)).toEqual([`1.yaml, ${message}`]);
});

test('files that extend each other are refused', () => {
  expect(problems('code: X\nextends: Y', 'code: Y\nextends: X')).toEqual([
    '2.yaml, line 2: `extends` goes in a circle: X → Y → X. Remove one of the links.',
  ]);
});

test('aliases that multiply or go round are refused', () => {
  const layers = Array.from({ length: 12 }, (_, at) => `k${at + 1}: &k${at + 1} [${`*k${at},`.repeat(9)}]`);
  expect(problems(`k0: &k0 [x]\n${layers.join('\n')}`)).toEqual([
    expect.stringContaining('Its aliases cannot be expanded'),
  ]);
  expect(problems('code: X\nscreens: &self { country: *self }')).toEqual([
    expect.stringContaining('Its aliases cannot be expanded'),
  ]);
});

test('the JSON Schema for editors is up to date', () => {
  expect(JSON.parse(readFileSync('schema/definition.schema.json', 'utf8'))).toEqual(definitionJsonSchema());
});

test('every definition in the manual loads', () => {
  const examples = [...readFileSync('docs/definitions.md', 'utf8').matchAll(/```yaml\n(code:[^`]+)```/g)].map(
    ([, text]) => text!,
  );
  expect(examples.length).toBeGreaterThanOrEqual(4);
  for (const text of examples) expect(problems(text)).toEqual([]);
});

test.each([
  [
    'weighting: target\nuniverse: ALL',
    '`universe` cannot stand beside `weighting: target`, whose rows are the whole composition.',
  ],
  ['constituents: [A, B, A]', '`constituents` lists A twice.'],
  ['constituents: [A]\nuniverse: ALL', '`universe` cannot stand beside `constituents`.'],
  ['universe: ALL\nrebalances: [{ implemented: third friday }]', '`rebalances[0]` has a day but no `months`.'],
  [
    'universe: ALL\nrebalances: [{ prices: 2024-06-24, implemented: 2024-06-21 }]',
    '`rebalances[0]` must have its prices on the day',
  ],
  [
    'universe: ALL\nweighting: equal\nrebalances: [{ months: [3], prices: last friday, implemented: first friday }]',
    '`rebalances[0]` would be implemented on 2017-03-03, before',
  ],
  ['external: true\nweighting: equal', '`weighting` cannot apply to an external index'],
  ['underlying: { index: EO100 }', '`underlying` needs one rule.'],
  [
    'underlying: { index: EO10 }\ndecrement: { rate: 5% }',
    '`underlying` names EO10, which is no index. Did you mean `EO100`?',
  ],
  ['underlying: { index: MINE }\ndecrement: { rate: 5% }', '`underlying` goes in a circle: MINE → MINE.'],
  ['underlying: { index: EO100 }\ndecrement: { rate: 5%, points: 50 }', '`decrement` needs one amount.'],
  [
    'underlying: { index: EO100 }\nleverage: { factor: 2 }\nlive: { open: "08:00", close: "16:30" }',
    '`live` cannot apply to a derived index',
  ],
])('%j is refused', (keys, message) => {
  expect(problems(`code: MINE\nname: Mine\ncurrency: USD\n${keys}`)).toEqual([expect.stringContaining(message)]);
});
