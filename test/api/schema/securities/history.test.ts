import type { Store } from '../../../../src/store/connection/open-store';
import { queryData } from '../../../support/graphql';
import { csv, definition, publish, publishedStore } from '../markets';

const DAYS = ['2024-01-02', '2024-01-03', '2024-01-04', '2024-01-05'];

/** Each line's closes from Tuesday to Friday, its actions as day, type, new, old, price, amount, other and currency, and its adjusted closes. */
const LINES: Record<string, [closes: string, actions: string[], adjusted: string]> = {
  SPLIT: ['100 50 60 120', ['03,split,2,1,,,,', '05,consolidation,1,2,,,,'], '100 100 120 120'],
  THIRD: ['100 100 30 30', ['04,split,3,1,,,,'], '33.333333333333333333 33.333333333333333333 30 30'],
  SCRIP: ['110 100 - -', ['03,scrip,1,10,,,,'], '100 100'],
  RIGHTS: ['80 100 91 91', ['04,rights,1,4,50,,,'], '72 90 91 91'],
  DEAR: ['80 100 91 91', ['04,rights,1,4,100,,,'], '80 100 91 91'],
  // After the split the untraded price is 50, so 10 is a fifth of it.
  UNTRADED: ['100 - - 41', ['03,split,2,1,,,,', '04,capital_repayment,,,,10,,'], '40 41'],
  // 8 pounds are 10 dollars.
  POUNDS: ['100 90 - -', ['03,capital_repayment,,,,8,,GBP'], '90 90'],
  STATED: ['50 100 81 -', ['04,spin_off,1,2,40,,CHILD,'], '40 80 81'],
  // HELD's 30 comes off.
  STAKE: ['100 70 - -', ['03,spin_off,1,1,,,HELD,'], '70 70'],
  // A share becomes 75, and half a CHILD at 50.
  UNSTATED: ['50 120 75 -', ['04,spin_off,1,2,,,CHILD,'], '37.5 90 75'],
  COMING: ['100 100 100 100', ['08,split,2,1,,,,'], '100 100 100 100'],
  // It moves from dollars to pence on Thursday: 100 dollars are 8000p, of which 2000p are repaid.
  MOVER: ['100 100 6000 -', ['04,capital_repayment,,,,2000,,'], '75 75 6000'],
  CHILD: ['- - 50 50', [], '50 50'],
  HELD: ['30 31 32 33', [], '30 31 32 33'],
};
const lines = Object.entries(LINES);

let store: Store;
beforeAll(async () => {
  store = await publishedStore({
    'one.yaml': definition('ONE', 'name: One', 'universe: ONE'),
    'securities.csv': csv('security,currency,date', ...lines.map(([id]) => `${id},USD,`), 'MOVER,GBX,2024-01-04'),
    'universes.csv': csv('universe,security,from', 'ONE,HELD,2024-01-02'),
    'shares.csv': csv('date,security,shares', '2024-01-02,HELD,100'),
    'fx.csv': csv('date,currency,per_usd', '2024-01-02,GBP,0.8'),
    'prices.csv': csv(
      'date,security,close',
      ...lines.flatMap(([id, [closes]]) =>
        closes.split(' ').flatMap((close, at) => (close === '-' ? [] : `${DAYS[at]},${id},${close}`)),
      ),
    ),
    'actions.csv': csv(
      'security,ex_date,type,new,old,price,amount,other,currency',
      ...lines.flatMap(([id, [, actions]]) => actions.map((action) => `${id},2024-01-${action}`)),
    ),
    'dividends.csv': csv('ex_date,security,amount', '2024-01-03,MOVER,1', '2024-02-01,MOVER,80'),
  });
});
afterAll(() => store.close());

const ask = async (id: string, field: string, knownAt = '1') =>
  (await queryData(store, `{ security(id: "${id}", knownAt: ${knownAt}) { it: ${field} } }`)).security.it;
const adjusted = async (id: string, args = 'first: 9', knownAt?: string) =>
  (await ask(id, `prices(${args}) { nodes { adjustedClose } }`, knownAt)).nodes
    .map(({ adjustedClose }: any) => adjustedClose)
    .join(' ');

test.each(lines)('the closes of %s are adjusted', async (id, [, , expected]) => {
  expect(await adjusted(id)).toBe(expected);
});

test('the range and the page change no adjusted close', async () => {
  expect(await adjusted('SPLIT', 'from: "2024-01-03", to: "2024-01-04"')).toBe('100 120');
  const { pageInfo } = await ask('RIGHTS', 'prices(first: 1) { pageInfo { endCursor } }');
  expect(await adjusted('RIGHTS', `first: 1, after: "${pageInfo.endCursor}"`)).toBe('90');
  expect(await adjusted('RIGHTS', 'from: "2030-01-01"')).toBe('');
});

test('closes and dividends are in the currency of their own day', async () => {
  expect((await ask('MOVER', 'prices(from: "2024-01-03") { nodes { date close currency } }')).nodes).toEqual([
    { date: '2024-01-03', close: '100', currency: 'USD' },
    { date: '2024-01-04', close: '6000', currency: 'GBX' },
  ]);
  expect((await ask('MOVER', 'dividends { nodes { exDate amount currency code basis } }')).nodes).toEqual([
    { exDate: '2024-01-03', amount: '1', currency: 'USD', code: null, basis: 'new' },
    { exDate: '2024-02-01', amount: '80', currency: 'GBX', code: null, basis: 'new' },
  ]);
});

test('an action has its terms', async () => {
  expect(
    (await ask('STATED', 'actions { nodes { exDate type new old price amount currency other { name } } }')).nodes,
  ).toEqual([
    {
      exDate: '2024-01-04',
      type: 'spin_off',
      new: '1',
      old: '2',
      price: '40',
      amount: null,
      currency: 'USD',
      other: { name: 'CHILD' },
    },
  ]);
});

test('a publication knows nothing of a later price or correction', async () => {
  await publish(store, {
    'more.csv': csv('date,security,close', '2024-01-08,HELD,34', '2024-01-08,COMING,51', '2024-01-02,COMING,80'),
  });
  expect(await adjusted('COMING', undefined, '2')).toBe('40 50 50 50 51');
  expect(await adjusted('COMING')).toBe('100 100 100 100');
});
