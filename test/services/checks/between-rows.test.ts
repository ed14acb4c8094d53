import { addDays } from '../../../src/core/values/date';
import { dataWarnings } from '../../../src/services/checks/data-warnings';
import { csv, scratchStore } from '../import/scratch-store';

const db = scratchStore();

type Files = Record<string, string>;

const LISTED = { 'listed.csv': csv('security,currency', 'ELM,USD', 'OAK,USD', 'YEW,GBX', 'FIR,USD') };
const file =
  (name: string, header: string) =>
  (...rows: string[]): Files => ({ [name]: csv(header, ...rows) });
const prices = file('prices.csv', 'date,security,close');
const actions = file('actions.csv', 'ex_date,security,type,new,old,price,amount,other');
const actionsIn = file('actions.csv', 'ex_date,security,type,new,old,price,currency');
const dividends = file('dividends.csv', 'ex_date,security,amount,currency,code,basis');
const shares = file('shares.csv', 'date,security,shares,free_float');
const members = file('members.csv', 'universe,security,from,to');
const rates = file('rates.csv', 'date,currency,per_usd');
const moved = file('moved.csv', 'security,currency,date');
/** From Monday 3 March. */
const closes = (security: string, ...values: (number | undefined)[]) =>
  values.flatMap((value, day) => (value ? `${addDays('2025-03-03', day)},${security},${value}` : []));
const elm = (...values: (number | undefined)[]) => prices(...closes('ELM', ...values));
const yew = (...values: number[]) => prices(...closes('YEW', ...values));
const bid = prices(...closes('ELM', 60), ...closes('OAK', 150, 151));
const counts = (first: string, second: string) => shares(`2025-01-02,ELM,${first}`, second.replace(',', ',ELM,'));
const SPLIT = actions('2025-03-04,ELM,split,3,1,,,');
const HALT = ['2025-03-04,ELM,suspension,,,,,', '2025-08-01,ELM,resumption,,,,,'];
const MEMBER = members('U,ELM,2025-01-02,');
const back = (close: number) => ({ 'later.csv': csv('date,security,close', `2025-08-01,ELM,${close}`) });

/** Each is a name, its files, and the code and date of the one warning that they must raise, if any. */
const CASES: [string, Files[], string?][] = [
  ['a count in millions', [counts('64000000,', '2025-03-03,64.2,')], 'SHARES_JUMP 2025-03-03'],
  ['a count with a digit too many', [counts('6400,', '2025-03-03,64100,')], 'SHARES_JUMP 2025-03-03'],
  ['a count that doubles by an issue', [counts('6400,', '2025-03-03,12900,')]],
  ['that of a buyer for stock', [counts('6400,', '2025-03-05,64100,'), actions('2025-03-04,OAK,takeover,1,1,,,ELM')]],
  ['a count that follows its split', [counts('6400,', '2025-03-04,19150,'), SPLIT]],
  ['one that is stale', [counts('6400,', '2025-06-30,6350,'), SPLIT], 'SHARES_DISAGREE_WITH_SPLIT 2025-06-30'],
  ['one that is split twice', [counts('6400,', '2025-03-04,57600,'), SPLIT], 'SHARES_DISAGREE_WITH_SPLIT 2025-03-04'],
  ['one that is early', [counts('6400,', '2025-01-31,19150,'), SPLIT], 'SHARES_DISAGREE_WITH_SPLIT 2025-01-31'],
  [
    'one that is early for a consolidation',
    [counts('6400,', '2025-03-03,800,'), actions('2025-03-04,ELM,consolidation,1,8,,,')],
    'SHARES_DISAGREE_WITH_SPLIT 2025-03-03',
  ],
  [
    'one that lacks a small scrip issue',
    [counts('6400,', '2025-03-05,6400,'), actions('2025-03-04,ELM,scrip,1,20,,,')],
    'SHARES_DISAGREE_WITH_SPLIT 2025-03-05',
  ],
  [
    'one that a rights issue makes up',
    [
      counts('6400,', '2025-03-05,6410,'),
      actions('2025-02-03,ELM,consolidation,1,2,,,', '2025-03-04,ELM,rights,1,1,30,,'),
    ],
  ],
  ['a float of 0.7%', [counts('6400,0.7', '2025-03-03,6400,0.7%')], 'FLOAT_JUMP 2025-03-03'],
  ['what a bidder leaves', [counts('6400,0.9', '2025-03-03,6400,0.1'), actions('2025-03-03,ELM,takeover,,,,,')]],
  ['a float that is left out', [counts('6400,0.7', '2025-03-03,6400,')], 'FLOAT_JUMP 2025-03-03'],
  ['a float that halves', [counts('6400,0.7', '2025-03-03,6400,0.3')]],

  ['the kiwi in dollars', [rates('2025-03-03,NZD,0.57', '2025-03-04,NZD,0.58')], 'RATE_INVERTED 2025-03-03'],
  ['the euro in dollars', [rates('2025-03-03,EUR,1.05')], 'RATE_INVERTED 2025-03-03'],
  ['the franc in dollars', [rates('2025-03-03,CHF,1.11')], 'RATE_INVERTED 2025-03-03'],
  ['currencies past parity', [rates('2011-07-28,AUD,0.91', '2007-11-07,CAD,0.92', '2022-09-27,EUR,1.04')]],

  ['a dividend twice', [dividends('2025-03-04,ELM,0.5,,,', '2025-03-07,ELM,0.495,,,')], 'DIVIDEND_TWICE 2025-03-07'],
  ['under two codes', [dividends('2025-03-04,YEW,7,,F,', '2025-03-04,YEW,0.07,GBP,I,')], 'DIVIDEND_TWICE 2025-03-04'],
  [
    'in two currencies',
    [dividends('2025-03-04,YEW,8,,,', '2025-03-05,YEW,0.1,USD,,'), rates('2025-03-03,GBP,0.79')],
    'DIVIDEND_TWICE 2025-03-05',
  ],
  [
    'again on its pay date',
    [dividends('2024-12-03,ELM,0.5,,,', '2025-03-04,ELM,0.5,,,', '2025-04-01,ELM,0.5,,,')],
    'DIVIDEND_TWICE 2025-04-01',
  ],
  ['monthly dividends', [dividends('2025-02-04,ELM,0.5,,,', '2025-03-04,ELM,0.5,,,', '2025-04-01,ELM,0.5,,,')]],
  ['a special of about the same size', [dividends('2025-03-04,ELM,0.5,,F,', '2025-03-04,ELM,0.49,,S,')]],
  ['a special beside a final', [dividends('2025-03-04,ELM,0.5,,F,', '2025-03-04,ELM,2,,S,')]],
  [
    'a dividend with a split',
    [elm(60, 19), SPLIT, dividends('2025-03-04,ELM,3,,,')],
    'DIVIDEND_BASIS_UNSTATED 2025-03-04',
  ],
  ['one that is for the old share', [elm(60, 17), SPLIT, dividends('2025-03-04,ELM,9,,,old')]],
  [
    'the same for each new share',
    [elm(60, 17), SPLIT, dividends('2025-03-04,ELM,9,,,new')],
    'DIVIDEND_OUT_OF_PROPORTION 2025-03-04',
  ],

  [
    'a small dividend that is also a repayment',
    [elm(60, 59, 60), dividends('2025-03-05,ELM,0.6,,,'), actions('2025-03-04,ELM,capital_repayment,,,,0.6,')],
    'EVENT_TWICE 2025-03-05',
  ],
  [
    'equal payments that the close bears out',
    [elm(60, 48), dividends('2025-03-04,ELM,6,,,'), actions('2025-03-04,ELM,capital_repayment,,,,6,')],
  ],
  [
    'a spin-off that is also a dividend',
    [elm(60, 51), dividends('2025-03-04,ELM,8.7,,,'), actions('2025-03-04,ELM,spin_off,1,2,18,,OAK')],
    'EVENT_TWICE 2025-03-04',
  ],
  [
    'a rights issue that is also a split',
    [elm(60, 55), actions('2025-03-04,ELM,rights,1,5,30,,', '2025-03-04,ELM,split,109,100,,,')],
    'EVENT_TWICE 2025-03-04',
  ],
  [
    'a small scrip issue on two days',
    [elm(60, 57, 57.5), actions('2025-03-04,ELM,scrip,1,20,,,', '2025-03-05,ELM,scrip,1,20,,,')],
    'EVENT_TWICE 2025-03-05',
  ],
  [
    'a repayment with its consolidation',
    [elm(60, 60), actions('2025-03-04,ELM,capital_repayment,,,,6.67,', '2025-03-04,ELM,consolidation,9,10,,,')],
  ],

  [
    'rights in pence on a line in dollars',
    [elm(60, 55), actions('2025-03-04,ELM,rights,1,5,3000,,')],
    'ACTION_OUT_OF_PROPORTION 2025-03-04',
  ],
  [
    'small rights in pounds',
    [yew(900, 895), actions('2025-03-04,YEW,rights,1,30,7.5,,')],
    'ACTION_OUT_OF_PROPORTION 2025-03-04',
  ],
  ['the same, and said to be', [yew(900, 895), actionsIn('2025-03-04,YEW,rights,1,30,7.5,GBP')]],
  ['rights at a deep discount', [yew(900, 310), actions('2025-03-04,YEW,rights,3,1,100,,')]],
  [
    'rights with their terms swapped',
    [yew(900, 700), actions('2025-03-04,YEW,rights,3,1,100,,')],
    'ACTION_OUT_OF_PROPORTION 2025-03-04',
  ],
  [
    'a repayment in pounds',
    [yew(900, 630), actions('2025-03-04,YEW,capital_repayment,,,,2.7,')],
    'ACTION_OUT_OF_PROPORTION 2025-03-04',
  ],
  [
    'a repayment in cents',
    [elm(60, 59.7), actions('2025-03-04,ELM,capital_repayment,,,,30,')],
    'ACTION_OUT_OF_PROPORTION 2025-03-04',
  ],
  [
    'the cash part of a bid',
    [bid, actions('2025-03-04,ELM,takeover,1,10,45,,OAK')],
    'ACTION_OUT_OF_PROPORTION 2025-03-04',
  ],
  ['the whole of it', [bid, actions('2025-03-04,ELM,takeover,1,10,60.5,,OAK')]],
  [
    'a bid with its terms swapped',
    [bid, actions('2025-03-04,ELM,takeover,5,2,,,OAK')],
    'ACTION_OUT_OF_PROPORTION 2025-03-04',
  ],
  [
    'a delisting in pounds',
    [yew(900), actions('2025-03-04,YEW,delisting,,,9.1,,')],
    'ACTION_OUT_OF_PROPORTION 2025-03-04',
  ],
  ['a total loss', [yew(900), actions('2025-03-04,YEW,delisting,,,0,,')]],

  [
    'an end that is the first day out',
    [members('U,ELM,2025-01-02,2025-03-24'), { 'new.csv': members('U,OAK,2025-03-24,')['members.csv']! }],
    'MEMBERSHIP_END_EXCLUSIVE 2025-03-24',
  ],
  ['a replacement after a weekend', [members('U,ELM,2025-01-02,2025-03-21', 'U,OAK,2025-03-24,')]],
  [
    'replacements on days that follow',
    [members('U,ELM,2025-01-02,2025-03-24', 'U,OAK,2025-03-25,', 'U,YEW,2025-01-02,2025-03-25', 'U,FIR,2025-03-26,')],
  ],
  ['a member of another universe', [members('U,ELM,2025-01-02,2025-03-24', 'V,OAK,2025-03-24,')]],

  [
    'closes after a takeover',
    [elm(60, undefined, undefined, 58), MEMBER, actions('2025-03-04,ELM,takeover,,,,,')],
    'ID_REUSED 2025-03-06',
  ],
  ['a line that trades on', [elm(60, 60.1, 59.9), MEMBER, actions('2025-03-04,ELM,takeover,,,,,')]],
  [
    'one that trades on its ex-date, and again after a holiday',
    [elm(60, 60.1, undefined, 59.9), MEMBER, actions('2025-03-04,ELM,takeover,,,,,')],
  ],
  [
    'one that is next priced a fortnight later',
    [prices('2025-03-04,ELM,60', '2025-03-18,ELM,59.9'), MEMBER, actions('2025-03-04,ELM,takeover,,,,,')],
    'ID_REUSED 2025-03-18',
  ],
  [
    'one that is back after the holiday at another price',
    [elm(60, 60.1, undefined, 45), MEMBER, actions('2025-03-04,ELM,takeover,,,,,')],
    'ID_REUSED 2025-03-06',
  ],
  [
    'closes months after a delisting',
    [elm(60), actions('2025-03-04,ELM,delisting,,,,,'), MEMBER, back(61)],
    'ID_REUSED 2025-08-01',
  ],
  [
    'those of a former member',
    [elm(60), actions('2025-03-04,ELM,delisting,,,,,'), members('U,ELM,2025-01-02,2025-03-03'), back(9)],
  ],

  [
    'splits of two years, judged by closes 45 days away',
    [
      prices('2024-11-18,ELM,60', '2024-12-30,OAK,90', '2025-01-02,ELM,61', '2025-02-14,OAK,30'),
      actions('2025-01-02,ELM,split,3,1,,,', '2024-12-31,OAK,split,3,1,,,'),
      members('U,ELM,2024-01-02,2024-06-28', 'U,OAK,2024-01-02,2024-06-28'),
    ],
    'SPLIT_WITHOUT_MOVE 2025-01-02',
  ],

  ['a rise across a suspension', [elm(60), actions(...HALT), back(290)], 'PRICE_JUMP 2025-08-01'],
  [
    'a halving across a short one',
    [elm(60, undefined, 30), actions(HALT[0]!, '2025-03-05,ELM,resumption,,,,,')],
    'PRICE_JUMP 2025-03-05',
  ],
  ['one that a consolidation explains', [elm(60), actions(...HALT, '2025-06-02,ELM,consolidation,1,5,,,'), back(290)]],
  [
    'one that it does not',
    [elm(60), actions(...HALT, '2025-06-02,ELM,consolidation,1,5,,,'), back(58)],
    'PRICE_JUMP 2025-08-01',
  ],
  ['a return at the written-down price', [elm(60), actions('2025-03-04,ELM,suspension,,,10,,', HALT[1]!), back(11)]],

  [
    'pence that become pounds in name only',
    [yew(900, 905), moved('YEW,GBP,2025-03-04')],
    'CURRENCY_NOT_FOLLOWED 2025-03-04',
  ],
  [
    'dollars that do not become kronor',
    [elm(60, 61), moved('ELM,SEK,2025-03-04'), rates('2025-03-03,SEK,10.5')],
    'CURRENCY_NOT_FOLLOWED 2025-03-04',
  ],
  ['dollars that do', [elm(60, 640), moved('ELM,SEK,2025-03-04'), rates('2025-03-03,SEK,10.5')]],
];

const standing = async () => dataWarnings(db.store, { revision: await db.latest() });

test.each(CASES.map(([name, files, expected]) => ({ name, files, expected })))(
  '$name, in one import and a file at a time',
  async ({ files, expected }) => {
    await db.load(Object.assign({}, LISTED, ...files));
    const atOnce = await standing();
    expect(atOnce.map(({ code, date }) => `${code} ${date}`)).toEqual(expected ? [expected] : []);
    for (const { file: name } of atOnce) expect(name).toMatch(/^\w+\.csv$/);
    for (const { line } of atOnce) expect(line).toBeGreaterThan(1);

    for (const order of files.length > 1 ? [files, files.toReversed()] : []) {
      await db.empty();
      await db.load({ ...LISTED, ...order[0] });
      for (const each of order.slice(1)) await db.load(each);
      expect((await standing()).map(({ id }) => id)).toEqual(atOnce.map(({ id }) => id));
    }
  },
);

test('a warning names the line of this import, or the file of an earlier one', async () => {
  await db.load({ ...LISTED, ...actions('2025-03-04,YEW,rights,1,30,7.5,,'), ...shares('2025-01-02,ELM,64000,') });
  const { warnings } = await db.load({
    ...prices(...closes('ELM', 60, 6), ...closes('YEW', 900, 895)),
    'counts.csv': csv('date,security,shares', '2025-03-03,OAK,5', '2025-03-03,ELM,64'),
  });
  expect(warnings.map(({ code, file: name, line }) => [code, name, line])).toEqual([
    ['SHARES_JUMP', 'counts.csv', 3],
    ['PRICE_JUMP', 'prices.csv', 3],
    ['ACTION_OUT_OF_PROPORTION', 'actions.csv', undefined],
  ]);
  expect(warnings[0]!.message).toBe(
    "ELM's count of 64 shares on 2025-03-03 is 1000 times lower than the 64000 on 2025-01-02 would make it. " +
      'Check that both are in single shares, not thousands or millions, and that no split is missing.',
  );
  const evening = prices('2025-03-05,ELM,6.1', '2025-03-05,YEW,890');
  expect(await db.load(evening, { strict: true })).toMatchObject({ warnings: [], warningsCleared: 0 });
});
