import { industryName } from '../../core/analysis/group-names';
import type { IsoDate } from '../../core/values/date';
import { decimal, sum } from '../../core/values/decimal';
import type { Holdings } from '../../formats/factsheet/factsheet';
import { breakdownOf, GROUP_NAMES, Grouping } from '../analysis/breakdown';
import { metricsOf } from '../analysis/metrics';
import { IndexComposition } from '../compositions/composition';
import type { PublishedIndex } from '../snapshot/snapshot';

const LARGEST = 10;

/** In the order in which they are worth the room. */
const GROUPINGS = [Grouping.ICB_INDUSTRY, Grouping.COUNTRY, Grouping.ENVIRONMENTAL_SECTOR, Grouping.CURRENCY];

/** Undefined for an index that holds nothing. */
export async function holdingsOf(index: PublishedIndex, date: IsoDate): Promise<Holdings | undefined> {
  const composition = await IndexComposition.of(index, date);
  const lines = (await composition?.lines()) ?? [];
  if (!composition || lines.length === 0) return undefined;
  const breakdowns = await Promise.all(
    GROUPINGS.map(async (by) => ({ by, found: await breakdownOf(composition, by) })),
  );
  const largest = lines.slice(0, LARGEST);
  return {
    count: lines.length,
    marketCap: (await composition.totals()).marketCap,
    largest: largest.map(({ security: { name, ticker, icb, country }, marketCap, weight }) => ({
      ...{ name, ticker, marketCap, weight },
      industry: industryName(icb),
      country: country && (GROUP_NAMES.COUNTRY(country) ?? country),
    })),
    largestWeight: sum(largest.map(({ weight }) => decimal(weight))).toFixed(),
    breakdowns: breakdowns
      .filter(({ found }) => found.some(({ key }) => key))
      .map(({ by, found }) => ({
        by,
        groups: found.map(({ key, name, count, weight }) => ({ name: name ?? key ?? 'Not on file', count, weight })),
      })),
    metrics: index.snapshot.visible.sourceData ? await metricsOf(composition) : undefined,
  };
}
