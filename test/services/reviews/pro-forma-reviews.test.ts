import type { Store } from '../../../src/store/connection/open-store';
import { queryData, runQuery } from '../../support/graphql';
import { publish, publishedMarket } from '../../support/published';
import { createTestStore } from '../../support/store';

const DECISION = '{ security { securityId } rank reason { rule text } }';
const REVIEW = `{ date cutOffDate effectiveDate turnover cappingSatisfied additions ${DECISION} deletions ${DECISION}
  reserveList ${DECISION} constituents { security { securityId } weight cappingFactor } }`;

test('at a real cut-off, with nothing changed, a preview equals the announced review, for all 19 indices', async () => {
  const store = await publishedMarket({ seed: 3, securities: 250, from: '2023-01-02', to: '2023-12-29' });
  try {
    const { indices } = await queryData(store, '{ indices { code reviews { nodes { kind cutOffDate } } } }');
    expect(indices).toHaveLength(19);
    let decisions = 0;
    for (const { code, reviews } of indices) {
      const asOf = reviews.nodes.findLast(({ kind }: any) => kind === 'REVIEW').cutOffDate;
      const query = `query ($code: ID!, $asOf: Date) { index(code: $code) { announcedReview(asOf: $asOf) ${REVIEW} previewReview(asOf: $asOf) ${REVIEW} } }`;
      const { index } = await queryData(store, query, { code, asOf });
      expect(index.announcedReview.cutOffDate).toBe(asOf);
      expect(index.previewReview).toEqual(index.announcedReview);
      decisions += index.announcedReview.additions.length + index.announcedReview.deletions.length;
    }
    expect(decisions).toBeGreaterThan(10);
  } finally {
    await store.close();
  }
});

// The two largest of A, B and C that score 4. C passes B on 20 May, the cut-off; the review takes effect on 24 June.
describe('a review of three companies', () => {
  let store: Store;
  const run = (fields: string, access?: any) =>
    runQuery(store, `{ index(code: "TOP2") { ${fields} } }`, undefined, access);
  const ask = async (fields: string) => (await queryData(store, `{ index(code: "TOP2") { ${fields} } }`)).index;
  const weights = async (field: string) =>
    (await ask(`review: ${field} { constituents { security { securityId } weight } }`)).review?.constituents.map(
      ({ security, weight }: any) => `${security.securityId} ${Number(weight)}`,
    );
  const why = async (security: string, asOf: string) =>
    (await ask(`explain(security: "${security}", asOf: "${asOf}") { member reasons { rule text } }`)).explain;

  beforeAll(async () => {
    store = await createTestStore();
    await publish(store, {
      'top2.yaml': [
        ...['code: TOP2', 'name: Top two', 'currency: USD', 'universe: U', 'selection: { count: 2, reserve: 1 }'],
        'reviews: [{ months: [6], cutOff: 32 days before third friday, implemented: third friday }]',
        ...[
          'screens: { environmentalScore: { atLeast: 4 } }',
          'rulebook: House rules',
          'clauses: { enter: "2.1", leave: "2.2" }',
        ],
      ],
      'securities.csv': ['security,currency', 'A,USD', 'B,USD', 'C,USD', 'D,USD'],
      'shares.csv': ['date,security,shares', '2024-01-02,A,1', '2024-01-02,B,1', '2024-01-02,C,1'],
      'universes.csv': ['universe,security,from', 'U,A,2024-01-02', 'U,B,2024-01-02', 'U,C,2024-01-02'],
      'esg_scores.csv': ['date,company,environmental_score', '2024-01-02,A,5', '2024-01-02,B,4', '2024-01-02,C,4'],
      'actions.csv': ['ex_date,security,type', '2024-07-01,A,takeover'],
      'prices.csv': [
        'date,security,close',
        '2024-01-02,A,60',
        '2024-01-02,B,20',
        '2024-01-02,C,15',
        '2024-05-20,C,40',
        '2024-06-03,C,90',
        '2024-07-02,B,20',
      ],
    });
  });
  afterAll(() => store.close());

  test("it is announced from its cut-off until it takes effect, with each day's weights", async () => {
    expect(await weights('announcedReview(asOf: "2024-05-17")')).toBeUndefined();
    expect(await weights('announcedReview(asOf: "2024-05-20")')).toEqual(['A 0.6', 'C 0.4']);
    expect(await weights('announcedReview(asOf: "2024-06-21")')).toEqual(['C 0.6', 'A 0.4']);
    expect(await weights('announcedReview(asOf: "2024-06-24")')).toBeUndefined();
  });

  test('its turnover is the weight that changes hands', async () => {
    // A goes from 75% to 60%, B from 25% to nothing, and C from nothing to 40%.
    expect(await ask('announcedReview(asOf: "2024-05-20") { turnover }')).toEqual({
      announcedReview: { turnover: '0.400000000000' },
    });
  });

  test('a preview takes any day as the cut-off, and changed prices, scores and rules', async () => {
    const preview = (changes = '') => weights(`previewReview(asOf: "2024-03-01" ${changes})`);
    expect(await preview()).toEqual(['A 0.75', 'B 0.25']);
    expect(await preview('prices: [{ security: "C", close: 140 }]')).toEqual(['C 0.7', 'A 0.3']);
    expect(await preview('companies: [{ company: "B", environmentalScore: 3.9 }]')).toEqual(['A 0.8', 'C 0.2']);
    expect(await preview('rules: "capping: { method: single, limit: 50% }"')).toEqual(['A 0.5', 'B 0.5']);
    expect(await preview('rules: "screens: { environmentalScore: { atLeast: 4.5 } }"')).toEqual(['A 1']);
    expect(await preview()).toEqual(['A 0.75', 'B 0.25']);
  });

  test.each([
    [
      'prices: [{ security: "Z", close: 1 }]',
      'prices names Z, which is no security on 2024-03-01. Correct it, or leave it out.',
    ],
    ['prices: [{ security: "A", close: 0 }]', 'The close of A is 0, but must be above zero.'],
    [
      'companies: [{ company: "A", environmentalScore: 6 }]',
      'The environmentalScore of A is 6, but must be from 0 to 5.',
    ],
    [
      'rules: "selection: { cuont: 1 }"',
      'rules, line 1: `selection.cuont` is not a key that belongs here. Did you mean `count`?',
    ],
    [
      'rules: "universe: V"',
      'rules, line 1: `universe` cannot be changed here. Only screens, selection and capping can.',
    ],
  ])('a preview refuses %s', async (changes, message) => {
    const { errors } = await run(`previewReview(asOf: "2024-03-01" ${changes}) { date }`);
    expect(errors).toMatchObject([{ message, extensions: { code: 'BAD_USER_INPUT' } }]);
  });

  test('a limited key can read an announced review, but cannot preview', async () => {
    const access = { scope: 'read', indices: new Set(['TOP2']) };
    expect((await run('announcedReview(asOf: "2024-05-20") { date }', access)).errors).toBeUndefined();
    expect((await run('previewReview { date }', access)).errors).toMatchObject([{ extensions: { code: 'FORBIDDEN' } }]);
  });

  test('explain gives the clause and the figures, and then what is announced', async () => {
    expect(await why('C', '2024-06-03')).toEqual({
      member: false,
      reasons: [
        {
          rule: 'House rules, rule 2.1',
          text: 'ranked 3rd of 3 at the 2024-01-02 launch, with a full market capitalisation of USD 15; a company enters at 2nd or above',
        },
        {
          rule: 'House rules, environmentalScore',
          text: 'at the 2024-01-02 launch, its environmental score is 4; 4 or more is needed',
        },
        {
          rule: 'House rules, rule 2.1',
          text: expect.stringMatching(
            /^selected by the review that takes effect on 2024-06-24: ranked 2nd of 3 at the 2024-05-20 cut-off/,
          ),
        },
      ],
    });
    expect((await why('B', '2024-06-24')).reasons[0]).toEqual({
      rule: 'House rules, rule 2.2',
      text: 'ranked 3rd of 3 at the 2024-05-20 cut-off, with a full market capitalisation of USD 20; a constituent leaves at 3rd or below',
    });
  });

  test('explain puts what happened since the review first', async () => {
    const first = async (security: string) => {
      const { member, reasons } = await why(security, '2024-07-02');
      return [member, reasons[0].text];
    };
    expect(await first('A')).toEqual([false, 'left on 2024-07-01: taken over on 2024-07-01']);
    expect(await first('B')).toEqual([
      true,
      'joined on 2024-07-01: fills a vacancy left by A: at USD 20 on 2024-06-27 it was the largest on the reserve list',
    ]);
    expect(await first('D')).toEqual([false, 'it is not in U on 2024-07-02']);
  });

  test('explain is null before the launch, and refuses an unknown security', async () => {
    expect(await why('A', '2023-12-29')).toBeNull();
    expect((await run('explain(security: "Z") { member }')).errors).toMatchObject([
      { extensions: { code: 'UNKNOWN_SECURITY' } },
    ]);
  });
});
