import type { Store } from '../../../src/store/connection/open-store';
import { queryData } from '../../support/graphql';
import { FAMILY, publishedStore, WEEK } from './markets';

let week: Store;
let family: Store;
beforeAll(async () => ([week, family] = [await publishedStore(WEEK), await publishedStore(FAMILY)]));
afterAll(() => Promise.all([week.close(), family.close()]));

const ofWeek = async (fields: string) => (await queryData(week, `{ index(code: "WEEK") { ${fields} } }`)).index;
const ofTop = async (fields: string) => (await queryData(family, `{ index(code: "TOP") { ${fields} } }`)).index;
/** Each row's values in a line. */
const brief = (rows: object[]): string[] =>
  rows.map((row) =>
    Object.values(row)
      .map((value) => (value && typeof value === 'object' ? brief([value])[0] : String(value)))
      .join(' '),
  );

test('dividends are in index points, and are found by their ex-date', async () => {
  const { all, saturday, monday } = await ofWeek(`
    all: dividends { nodes { exDate effectiveDate security { name } amount currency xdAdjustment netXdAdjustment } }
    saturday: dividends(from: "2024-01-06", to: "2024-01-06") { totalCount }
    monday: dividends(from: "2024-01-08") { totalCount }`);
  // 0.54 × 50 ÷ (27/14) = 14 points.
  expect(brief(all.nodes)).toEqual([
    '2024-01-03 2024-01-03 Alpha Water 0.2 USD 10.00000000 7.00000000',
    '2024-01-06 2024-01-08 CCC 0.54 USD 14.00000000 9.80000000',
  ]);
  expect([saturday.totalCount, monday.totalCount]).toEqual([1, 0]);
});

test('changes are in order, without the provisional ones', async () => {
  const { changes } = await ofWeek(`changes(to: "2030-01-01") { totalCount nodes {
    effectiveDate security { securityId } code cause priceAfter sharesBefore sharesAfter } }`);
  expect(brief(changes.nodes.filter(({ cause }: any) => cause !== 'description'))).toEqual([
    '2024-01-02 AAA CA launch 10 null 100',
    '2024-01-02 BBB CA launch 160 null 1000',
    '2024-01-05 AAA SB split 5.5 100 200',
    '2024-01-05 CCC CA universe 27 null 50',
    '2024-01-08 BBB CD universe 150 1000 null',
  ]);
  expect(changes.totalCount).toBe(changes.nodes.length);
});

test('a divisor change lists only the changes that moved it', async () => {
  const { divisorChanges } = await ofWeek(`divisorChanges(from: "2024-01-03") { nodes {
    effectiveDate previousDate divisorBefore divisorAfter marketCapBefore marketCapAfter
    causes { code security { securityId } marketCapChange } } }`);
  expect(brief(divisorChanges.nodes)).toEqual([
    '2024-01-05 2024-01-04 2 3 2700 4050 CA CCC 1350',
    '2024-01-08 2024-01-05 3 1.9285714285714285714 4200 2700 CD BBB -1500',
  ]);
});

test('reviews give their decisions, turnover and capping', async () => {
  const decisions = '{ security { securityId } rank }';
  const { reviews } = await ofTop(`reviews { nodes {
    kind cutOffDate implementationDate effectiveDate turnover cappingSatisfied
    additions ${decisions} deletions ${decisions} reserveList ${decisions}
    capping { method priceDate steps { keys } items { key securities { securityId } uncappedWeight weight cappingFactor } }
  } }`);
  const [launch, review] = reviews.nodes;
  expect(reviews.nodes).toHaveLength(2);
  expect(launch).toMatchObject({
    kind: 'LAUNCH',
    cutOffDate: '2024-01-02',
    effectiveDate: '2024-01-02',
    turnover: null,
  });
  expect(brief(launch.additions)).toEqual(['PPP 1', 'QQQ 2']);
  expect(review).toMatchObject({
    ...{ kind: 'REVIEW', cutOffDate: '2024-02-02', implementationDate: '2024-02-16', effectiveDate: '2024-02-19' },
    turnover: '0.400000000000',
    cappingSatisfied: true,
    capping: { method: 'single', priceDate: '2024-02-09', steps: [{ keys: ['PPP'] }] },
  });
  expect([review.additions, review.deletions, review.reserveList].map(brief)).toEqual([
    ['RRR 2'],
    ['QQQ 3'],
    ['QQQ 3'],
  ]);
  expect(brief(review.capping.items)).toEqual([
    'PPP PPP 0.666666666667 0.600000000000 0.75',
    'RRR RRR 0.333333333333 0.400000000000 1',
  ]);
});

test('the reserve list is the one in use on the day', async () => {
  const lists = await ofTop(`a: reserveList(asOf: "2024-01-01") { rank }
    b: reserveList(asOf: "2024-02-02") { security { securityId } } c: reserveList { security { securityId } }`);
  expect([lists.a, brief(lists.b), brief(lists.c)]).toEqual([null, ['RRR'], ['QQQ']]);
});

test('upcoming events allow for loaded holidays', async () => {
  const dates = '{ kind cutOffDate priceDate implementationDate effectiveDate }';
  const { next, then, reviews } = await ofTop(`next: upcomingEvents(first: 2) ${dates}
    then: upcomingEvents(asOf: "2024-02-16", first: 1) { effectiveDate }
    reviews: upcomingEvents(kind: REVIEW, first: 2) { effectiveDate }`);
  expect(brief(next)).toEqual([
    'CAPPING 2024-08-09 2024-08-09 2024-08-15 2024-08-19',
    'REVIEW 2025-02-07 2025-02-14 2025-02-21 2025-02-24',
  ]);
  expect([brief(then), brief(reviews)]).toEqual([['2024-02-19'], ['2025-02-24', '2026-02-23']]);
  expect(await ofTop('upcomingEvents(kind: EXCLUSION_CHECK) { kind }')).toEqual({ upcomingEvents: [] });
  expect(await ofWeek('upcomingEvents { kind }')).toEqual({ upcomingEvents: [] });
});

test('a review cut off before the launch is announced as the capping that it will be', async () => {
  const late = await publishedStore({ ...FAMILY, 'top.yaml': FAMILY['top.yaml']!.replace('2024-01-02', '2024-02-12') });
  try {
    const dates = '{ kind cutOffDate effectiveDate }';
    const { index } = await queryData(
      late,
      `{ index(code: "TOP") {
          upcomingEvents(asOf: "2024-02-12", first: 1) ${dates} reviews(from: "2024-02-13") { nodes ${dates} } } }`,
    );
    expect(brief(index.upcomingEvents)).toEqual(['CAPPING 2024-02-12 2024-02-19']);
    expect(index.reviews.nodes).toEqual(index.upcomingEvents);
  } finally {
    await late.close();
  }
});

test('an index gives its definition, parent and children', async () => {
  expect(
    await ofTop(`parent { code parent { code } children { code } definition { universe companyCount } } children { code }
      definition { source baseDate baseValue calendar universe weighting companyCount cappingMethod }`),
  ).toEqual({
    parent: {
      code: 'MOTHER',
      parent: null,
      children: [{ code: 'TOP' }],
      definition: { universe: 'BROAD', companyCount: null },
    },
    children: [],
    definition: {
      ...{ source: FAMILY['top.yaml'], baseDate: '2024-01-02', baseValue: '1000', calendar: 'HOME', universe: null },
      ...{ weighting: 'market-cap', companyCount: 2, cappingMethod: 'single' },
    },
  });
});
