import { decimal } from '../../src/core/values/decimal';
import { groupBy } from '../../src/core/values/order';
import type { Store } from '../../src/store/connection/open-store';
import { describeWithCases } from '../support/cases';
import { queryData } from '../support/graphql';
import { agrees, calculatedCase, levelBreaks, readExpected } from './support';

const CODES =
  'ELE40 EO100 EOAIM EOAP EOAPXJ EOAS EOEE EOEE50 EOEU EOJP EORE EORE50 EOUS EOWP EOWP30 EOWT EOWT30 GRSII R1GR50'.split(
    ' ',
  );

describeWithCases('the fictional market agrees with a separate implementation', () => {
  let store: Store;
  let expected: Record<string, Map<string, Record<string, string>[]>>;
  beforeAll(async () => {
    store = await calculatedCase('market');
    expected = Object.fromEntries(
      ['levels', 'reviews', 'weights'].map((name) => [
        name,
        groupBy(readExpected('market', 'expected', `${name}.csv`), ({ index }) => index!),
      ]),
    );
  });
  afterAll(() => store.close());

  test.each(CODES)('%s: reviews', async (code) => {
    const { index } = await queryData(
      store,
      `query ($code: ID!) { index(code: $code) { reviews { nodes {
        kind cutOffDate effectiveDate cappingSatisfied
        additions { security { securityId } } deletions { security { securityId } } reserveList { security { securityId } }
      } } } }`,
      { code },
    );
    const ids = (decisions: any[]) => decisions.map(({ security }) => security.securityId);
    const reviews = index.reviews.nodes.map((review: any) => ({
      index: code,
      kind: review.kind,
      cut_off_date: review.cutOffDate,
      effective_date: review.effectiveDate,
      capping_satisfied: String(review.cappingSatisfied ?? ''),
      additions: ids(review.additions).sort().join(' '),
      deletions: ids(review.deletions).sort().join(' '),
      reserve_list: ids(review.reserveList).join(' '),
    }));
    expect(reviews).toEqual(expected.reviews!.get(code));
  });

  test.each(CODES)('%s: weights', async (code) => {
    for (const [asOf, rows] of groupBy(expected.weights!.get(code)!, ({ date }) => date)) {
      const { index } = await queryData(
        store,
        `query ($code: ID!, $asOf: Date) { index(code: $code) { composition(asOf: $asOf) { constituents { nodes {
          security { securityId } weight investabilityWeight cappingFactor
        } } } } }`,
        { code, asOf },
      );
      const lines = new Map<string, any>(
        index.composition.constituents.nodes.map((line: any) => [line.security.securityId, line]),
      );
      expect([asOf, [...lines.keys()].sort()]).toEqual([asOf, rows.map(({ security }) => security).sort()]);
      const breaks = rows.filter((row) => {
        const line = lines.get(row.security!);
        return (
          decimal(line.weight).minus(row.weight!).abs().gt('1e-12') ||
          !agrees(line.investabilityWeight, row.investability!, '0') ||
          !agrees(line.cappingFactor, row.capping_factor!)
        );
      });
      expect(breaks.slice(0, 3).map((row) => [row, lines.get(row.security!)])).toEqual([]);
    }
  });

  test.each(CODES)('%s: levels', async (code) => {
    expect(await levelBreaks(store, expected.levels!.get(code)!)).toEqual([]);
  });
});
