import { calculate } from '../../../src/services/calculation/calculate';
import { acceptWarnings } from '../../../src/services/checks/accept-warnings';
import { listWarnings } from '../../../src/services/checks/list-warnings';
import { describeIndexWarnings } from '../../../src/services/checks/warnings-on-indices';
import { importFiles } from '../../../src/services/import/import-files';
import { revert } from '../../../src/services/import/revert';
import { runCli } from '../../support/cli';
import { writeFiles } from '../../support/files';
import { queryData } from '../../support/graphql';
import { publish, storeForEachTest } from '../../support/published';
import { MARKET, prices, texts } from '../calculation/evening';

const store = storeForEachTest();

/** From 105 each. BOTH is then worth 30 + 100 + 110 + 300 + 60 = 600, and EAST 360. */
const EVENING = prices(
  Object.entries({ W1: 30, W2: 100, W3: 110, E1: 300, E2: 60 }).map(([id, close]) => `2024-06-11,${id},${close}`),
);
const evening = (strict: boolean) => importFiles(store(), [writeFiles(texts(EVENING))], { strict });
const warningsOf = async (code: string, fields: string, args = 'first: 9') =>
  (await queryData(store(), `{ index(code: "${code}") { dataWarnings(${args}) { nodes { ${fields} } } } }`)).index
    .dataWarnings.nodes;

beforeEach(() => publish(store(), MARKET));

test('calculate and the API show the warnings on an index with their weights, largest first', async () => {
  const { indexDataWarnings } = await publish(store(), EVENING);
  expect(describeIndexWarnings(indexDataWarnings).slice(0, 2)).toEqual([
    '2 data warnings touch BOTH: E1 (50.00%) PRICE_JUMP on 2024-06-11; W1 (5.00%) PRICE_JUMP on 2024-06-11.',
    '1 data warning touches EAST: E1 (83.33%) PRICE_JUMP on 2024-06-11.',
  ]);
  const served = await warningsOf('BOTH', 'securityId weight weightDate file line');
  expect(served.map((warning: any) => ({ ...warning, weight: Number(warning.weight) }))).toEqual([
    { securityId: 'E1', weight: 0.5, weightDate: '2024-06-11', file: 'prices.csv', line: 5 },
    { securityId: 'W1', weight: 0.05, weightDate: '2024-06-11', file: 'prices.csv', line: 2 },
  ]);
  expect(await listWarnings(store(), 'EAST')).toMatchObject([{ security: 'E1' }]);
});

test('--strict passes a warning once it is accepted, and not once that is reverted', async () => {
  const [first, second] = (await evening(false)).warnings;
  const strictly = () => calculate(store(), { strict: true, dryRun: true });
  await acceptWarnings(store(), [first!.id], 'A bid');
  await expect(strictly()).rejects.toThrow(second!.id);
  const { revision } = await acceptWarnings(store(), ['PRICE_JUMP'], 'A failed trial');
  expect(await calculate(store(), { strict: true, dryRun: true })).toMatchObject({ failed: [], dataWarnings: [] });
  await revert(store(), revision!);
  await expect(strictly()).rejects.toThrow(second!.id);

  await calculate(store());
  expect(await warningsOf('BOTH', 'securityId acceptance { note revision }', 'accepted: true')).toEqual([
    { securityId: 'E1', acceptance: { note: 'A bid', revision: 3 } },
  ]);
  expect(await warningsOf('BOTH', 'securityId', 'accepted: false')).toEqual([{ securityId: 'W1' }]);
});

test('the command that a refused import names lets it pass', async () => {
  const { message } = await evening(true).catch((error) => error);
  const ids = /warnings accept (.+) --note/.exec(message)![1]!.split(' ');
  const run = (...args: string[]) => runCli(['warnings', ...args], { store: store() });
  expect((await run('accept', ...ids, '--note', 'Both are real')).stdout).toContain('Made revision 2.');
  expect(await evening(true)).toMatchObject({ revision: 3, warnings: [] });
  expect((await run()).stdout).toMatch(/E1 moves from 105 .*line 5; id \w+\)\n.*in revision 2: Both are real\n/);
});

test('a mistyped id, a code with nothing to accept and an empty note are refused', async () => {
  const { id } = (await evening(false)).warnings[0]!;
  const mistyped = (id.startsWith('0') ? '1' : '0') + id.slice(1);
  await expect(acceptWarnings(store(), [id, mistyped], 'Real')).rejects.toThrow(`"${mistyped}" is not a warning's id`);
  await expect(acceptWarnings(store(), ['RATE_JUMP'], 'Real')).rejects.toThrow('No RATE_JUMP warning is waiting');
  await expect(acceptWarnings(store(), [id], ' ')).rejects.toThrow('The note is empty');
  expect((await listWarnings(store())).filter(({ acceptance }) => acceptance)).toEqual([]);
});
