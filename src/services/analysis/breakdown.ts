import { SECTOR_NAMES } from '../../core/analysis/group-names';
import { INDUSTRY_NAMES } from '../../core/analysis/industry-names';
import { industryOf } from '../../core/screens/icb';
import { majorUnit } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { type Decimal, type DecimalText, sum } from '../../core/values/decimal';
import { compareText, groupBy } from '../../core/values/order';
import { readSectors } from '../../store/analysis/analysis';
import type { IndexComposition } from '../compositions/composition';
import type { DescribedSecurity } from '../securities/directory';
import { lastOnOrBefore } from '../snapshot/last-on-or-before';
import type { PublishedIndex } from '../snapshot/snapshot';
import { serveFraction } from './period';

export enum Grouping {
  COUNTRY = 'COUNTRY',
  CURRENCY = 'CURRENCY',
  ICB_INDUSTRY = 'ICB_INDUSTRY',
  ENVIRONMENTAL_SECTOR = 'ENVIRONMENTAL_SECTOR',
}

interface Group {
  /** Undefined for the lines that have no value for it. */
  readonly key: string | undefined;
  readonly name: string | undefined;
  readonly count: number;
  readonly total: Decimal;
}

const COUNTRIES = new Intl.DisplayNames('en-GB', { type: 'region', fallback: 'none' });
const CURRENCIES = new Intl.DisplayNames('en-GB', { type: 'currency', fallback: 'none' });

export const GROUP_NAMES: Record<Grouping, (key: string) => string | undefined> = {
  COUNTRY: (key) => COUNTRIES.of(key),
  CURRENCY: (key) => CURRENCIES.of(key),
  ICB_INDUSTRY: (key) => INDUSTRY_NAMES.get(key),
  ENVIRONMENTAL_SECTOR: (key) => SECTOR_NAMES.get(key),
};

/** Heaviest first. */
export async function breakdownOf(
  composition: IndexComposition,
  by: Grouping,
): Promise<(Group & { weight: DecimalText })[]> {
  const groups = await totalsBy(by, await composition.lines(), composition.index, composition.date);
  const whole = sum(groups.map(({ total }) => total));
  return groups.map((group) => ({ ...group, weight: serveFraction(group.total.div(whole)) }));
}

/** Adds up lines' values by the group that each was in on a date. Largest first. */
export async function totalsBy(
  by: Grouping,
  lines: readonly { readonly security: DescribedSecurity; readonly value: Decimal }[],
  index: PublishedIndex,
  date: IsoDate,
): Promise<Group[]> {
  const keyOf = await grouper(by, index, date);
  return [...groupBy(lines, ({ security }) => keyOf(security))]
    .map(([key, members]) => ({
      key,
      name: key && GROUP_NAMES[by](key),
      count: members.length,
      total: sum(members.map(({ value }) => value)),
    }))
    .sort((a, b) => b.total.comparedTo(a.total) || compareText(a.key ?? '', b.key ?? ''));
}

async function grouper(
  by: Grouping,
  index: PublishedIndex,
  date: IsoDate,
): Promise<(security: DescribedSecurity) => string | undefined> {
  if (by === Grouping.COUNTRY) return ({ country }) => country;
  if (by === Grouping.CURRENCY) return ({ currency }) => majorUnit(currency);
  if (by === Grouping.ICB_INDUSTRY) return ({ icb }) => icb && industryOf(icb);
  const { snapshot, revision } = index;
  const companies = await snapshot.cached(
    `sectors ${revision}`,
    async () => new Map((await readSectors(snapshot.sql, revision)).map((history) => [history.company, history])),
    (histories) => [...histories.values()].reduce((rows, { dates }) => rows + dates.length, 0),
  );
  return ({ companyId }) => {
    const history = companies.get(companyId);
    return history?.sectors[lastOnOrBefore(history.dates, date)];
  };
}
