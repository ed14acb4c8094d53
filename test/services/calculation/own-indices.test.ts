import { calculate } from '../../../src/services/calculation/calculate';
import { importFiles } from '../../../src/services/import/import-files';
import { writeFiles } from '../../support/files';
import { queryData, runQuery } from '../../support/graphql';
import { publish, storeForEachTest } from '../../support/published';

const store = storeForEachTest();

const index = (code: string, ...keys: string[]) => ({
  [`${code}.yaml`]: [`code: ${code}`, `name: ${code} index`, 'currency: USD', ...keys],
});

/** Thursday, Friday and Monday. */
const MARKET = {
  'securities.csv': ['security,currency,country', 'AAA,USD,US', 'BBB,USD,US', 'CCC,USD,US'],
  'prices.csv': ['date,AAA,BBB,CCC', '2024-05-02,100,50,10', '2024-05-03,110,50,10', '2024-05-06,110,40,10'],
  'attributes.csv': [
    'date,company,attribute,value',
    '2024-05-01,AAA,score,3',
    '2024-05-01,BBB,score,1',
    '2024-05-01,AAA,rating,AA',
  ],
};
const SCORED = index(
  'SCORED',
  'constituents: [AAA, BBB]',
  'weighting: { by: score }',
  'rebalances: [{ implemented: 2024-06-21 }]',
);

const ask = async (code: string, fields: string, knownAt = 'null') =>
  (await queryData(store(), `{ index(code: "${code}", knownAt: ${knownAt}) { ${fields} } }`)).index;

async function pricesOf(code: string, knownAt?: string, field = 'price') {
  return (await ask(code, `levels { nodes { ${field} } }`, knownAt)).levels.nodes.map((level) => Number(level[field]));
}

describe('attributes', () => {
  test('weigh an index, explain it, can be supposed in a preview, and restate it and what is derived from it', async () => {
    await publish(store(), {
      ...MARKET,
      ...SCORED,
      ...index('LESS', 'underlying: { index: SCORED }', 'decrement: { points: 365 }'),
    });
    expect(await pricesOf('SCORED')).toEqual([1000, 1075, 1025]);
    const answer = await ask(
      'SCORED',
      `definition { weighting weightingAttribute }
       held: explain(security: "AAA") { reasons { text } }
       unlisted: explain(security: "CCC") { reasons { text } }
       previewReview(companies: [{ company: "BBB", attributes: [{ name: "score", value: "9.0" }] }]) { constituents { weight } }`,
    );
    expect(answer).toEqual({
      definition: { weighting: 'by', weightingAttribute: 'score' },
      held: { reasons: [{ text: 'at the 2024-05-02 launch, its score is 3; its weight is in proportion to that' }] },
      unlisted: { reasons: [{ text: 'it is not in its list of constituents on 2024-05-06' }] },
      previewReview: { constituents: [{ weight: '0.750000000000' }, { weight: '0.250000000000' }] },
    });

    const correction = { 'a.csv': ['date,company,attribute,value', '2024-05-01,AAA,score,1'] };
    const { restatements } = await publish(store(), correction, { indices: ['LESS'] });
    expect(
      restatements.map(({ indexCode, from, facts }) => [
        indexCode,
        from,
        facts.map(({ kind, subject }) => `${kind} ${subject}`),
      ]),
    ).toEqual([
      ['LESS', '2024-05-03', ['attributes AAA']],
      ['SCORED', '2024-05-03', ['attributes AAA']],
    ]);
    // 1049 × 950 ÷ 1050, less three days' points.
    expect(await pricesOf('LESS')).toEqual([1000, 1049, 946.0952381]);
    expect((await pricesOf('LESS', '"1"'))[1]).toBe(1074);
  });

  test('a wrong name stops its index alone, and says what is nearest', async () => {
    const { failed, calculated } = await publish(store(), {
      ...MARKET,
      ...SCORED,
      ...index('SLIP', 'constituents: [AAA, BB]', 'weighting: { by: scor }'),
      ...index('TEXT', 'constituents: [AAA]', 'weighting: { by: rating }'),
      ...index('UNDER', 'underlying: { index: SLIP }', 'leverage: { factor: 2 }'),
    });
    expect(calculated.map(({ code }) => code)).toEqual(['SCORED']);
    expect(failed.map(({ message }) => message)).toEqual([
      'The definition of SLIP names the attribute scor, which is neither loaded nor built in. The nearest is `score`. ' +
        "The definition of SLIP lists BB, which is no security's id. The nearest is `BBB`.",
      'The definition of TEXT needs numbers for the attribute rating, which has only texts. Screen it with `only` or `except`.',
      'Its underlying, SLIP, has stopped.',
    ]);
    const { errors } = await runQuery(
      store(),
      '{ index(code: "SCORED") { previewReview(rules: "screens: { attributes: { ratng: {} } }") { date } } }',
    );
    expect(errors![0].message).toContain('The nearest is `rating`.');
  });

  test('can be read on any date, with the built-in ones', async () => {
    await publish(store(), {
      ...MARKET,
      ...SCORED,
      'shares.csv': ['date,security,shares,free_float', '2024-05-01,AAA,1000,0.5', '2024-05-01,CCC,2200,1'],
      'dividends.csv': ['ex_date,security,amount', '2023-05-03,AAA,9', '2024-05-03,AAA,2.2'],
      'actions.csv': [
        'ex_date,security,type,new,old,other',
        '2024-05-07,AAA,split,2,1,',
        '2024-05-08,CCC,takeover,2,11,AAA',
      ],
      'later.csv': ['date,security,attribute,value', '2024-05-08,AAA,score,4', '2024-05-10,AAA,score,5'],
    });
    const read = async (date: string) => {
      const query = `{ security(id: "AAA") { attributes(asOf: "${date}") { name number text } } }`;
      const { attributes } = (await queryData(store(), query)).security;
      return attributes.map(({ name, number, text }) => `${name} ${number ?? text}`).join(', ');
    };
    expect(await read('2024-05-04')).toBe(
      'country US, dividend_yield 0.02, free_float 0.5, market_cap 110000, rating AA, score 3',
    );
    expect(await read('2024-05-09')).toBe(
      'country US, dividend_yield 0.02, free_float 0.5, market_cap 132000, rating AA, score 4',
    );
  });
});

test('given holdings, and an override, give their reasons', async () => {
  await publish(store(), {
    ...MARKET,
    ...index('FUND', 'weighting: holdings', 'base: { value: 512.25 }', 'reinvest: close'),
    'dividends.csv': ['ex_date,security,amount', '2024-05-03,BBB,5'],
    'fx.csv': ['date,currency,per_usd', '2024-05-02,EUR,0.9', '2024-05-03,EUR,0.99'],
    'o.csv': ['index,from,company,decision,reason', 'FUND,2024-05-06,BBB,exclude,Under investigation'],
  });
  expect((await calculate(store(), { indices: ['FUND'] })).skipped).toEqual([
    { code: 'FUND', lacks: ['holdings for FUND'] },
  ]);
  const rows = 'index,date,security,shares\nFUND,2024-05-02,AAA,1\nFUND,2024-05-02,BBB,2\n';
  await importFiles(store(), [writeFiles({ 'h.csv': rows })], { kind: 'holdings' });
  await calculate(store());
  expect(await pricesOf('FUND')).toEqual([512.25, 537.8625, 537.8625]);
  const why = (security: string) => `${security}: explain(security: "${security}") { reasons { text } }`;
  const answer = await ask(
    'FUND',
    `${why('AAA')} ${why('BBB')} attribution(currency: "EUR", returnType: TOTAL) { return }`,
  );
  expect(answer).toEqual({
    AAA: { reasons: [{ text: 'joined on 2024-05-02: its given holdings of 2024-05-02 give it a share count of 1' }] },
    BBB: { reasons: [{ text: 'left on 2024-05-06: an override excludes BBB from 2024-05-06: Under investigation' }] },
    attribution: { return: '0.210000000000' },
  });
});

describe('external and derived indices', () => {
  const LEVELS = {
    'levels.csv': [
      'index,date,level,total_return',
      'BENCH,2024-05-02,200,400',
      'BENCH,2024-05-03,210,440',
      'BENCH,2024-05-06,84,',
    ],
    ...index('BENCH', 'external: true', 'description: A benchmark.'),
  };
  const CASH = { 'rates.csv': ['series,date,rate', 'CASH,2024-05-01,3.6%', 'CASH,2024-05-03,-0.036'] };
  const derived = (code: string, rule: string, returnType = 'total') =>
    index(code, `underlying: { index: BENCH, returnType: ${returnType} }`, rule);

  test('need no prices, and follow their formulas', async () => {
    await publish(store(), {
      ...LEVELS,
      ...CASH,
      ...derived('RATE', 'decrement: { rate: 3.65% }', 'price'),
      ...derived('DOUBLE', 'leverage: { factor: 2, interest: CASH, cost: 7.2% }'),
      ...derived('SHORT', 'leverage: { factor: -1, interest: CASH }'),
    });
    expect([await pricesOf('BENCH'), await pricesOf('BENCH', 'null', 'totalReturn')]).toEqual([
      [200, 210, 84],
      [400, 440, 176],
    ]);
    // 1049.9 × (0.4 − 3 × 0.0001), and 900.2 × (1.6 − 2 × 3 × 0.0001).
    expect(await pricesOf('RATE')).toEqual([1000, 1049.9, 419.64503]);
    expect(await pricesOf('SHORT')).toEqual([1000, 900.2, 1439.77988]);
    expect(await pricesOf('DOUBLE', 'null', 'netTotalReturn')).toEqual([1000, 1199.7, 0]);
    expect(
      await ask(
        'DOUBLE',
        'warnings composition { date } underlying { description definition { weighting baseValue } }',
      ),
    ).toEqual({
      warnings: ['It fell to 0 on 2024-05-06, and stays there.'],
      composition: null,
      underlying: { description: 'A benchmark.', definition: { weighting: 'external', baseValue: '200' } },
    });
    const { errors } = await runQuery(store(), '{ index(code: "RATE") { previewReview { date } } }');
    expect(errors![0].message).toBe('RATE is a derived index, with levels alone, so it has no review.');
    expect((await calculate(store())).publication).toBeUndefined();
  });

  test("take the underlying's return in their own currency, and LOCAL without the rate's move", async () => {
    await publish(store(), {
      ...LEVELS,
      'fx.csv': ['date,currency,per_usd', '2024-05-02,EUR,0.8', '2024-05-03,EUR,1'],
      'euro.yaml': ['{ code: EURO, name: Euro, currency: EUR, underlying: { index: BENCH }, leverage: { factor: 2 } }'],
    });
    const on = (currency: string) => `${currency}: level(asOf: "2024-05-03", currency: "${currency}") { price }`;
    expect(await ask('EURO', ['EUR', 'USD', 'LOCAL'].map(on).join(' '))).toEqual({
      EUR: { price: '1750.00000000' },
      USD: { price: '1400.00000000' },
      LOCAL: { price: '1200.00000000' },
    });
  });

  test('stop, and say why, where a return type or an interest rate is missing', async () => {
    const { failed, skipped } = await publish(store(), {
      ...LEVELS,
      'rates.csv': ['series,date,rate', 'CASH,2024-05-03,0.03'],
      ...derived('EARLY', 'leverage: { factor: 2, interest: CASH }'),
      ...derived('NET', 'decrement: { rate: 5% }', 'net'),
      ...derived('SOFR', 'leverage: { factor: 2, interest: SOFR }'),
    });
    expect(failed.map(({ message }) => message.split('. ')[0])).toEqual([
      'There is no CASH rate on or before 2024-05-02',
      'The levels of its underlying, BENCH, have no net_total_return',
    ]);
    expect(skipped).toContainEqual({ code: 'SOFR', lacks: ['interest_rates for SOFR'] });
  });
});
