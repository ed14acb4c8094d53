import { INDUSTRY_NAMES, SECTOR_NAMES } from '../../core/analysis/group-names';
import { industryOf } from '../../core/screens/icb';
import { majorUnit } from '../../core/values/currency';
import { type DecimalText, sum } from '../../core/values/decimal';
import { compareText, groupBy } from '../../core/values/order';
import { readSectors } from '../../store/analysis/analysis';
import type { IndexComposition, WeighedLine } from '../compositions/composition';
import { lastOnOrBefore } from '../snapshot/last-on-or-before';
import { serveFraction } from './period';

export enum Grouping {
  COUNTRY = 'COUNTRY',
  CURRENCY = 'CURRENCY',
  ICB_INDUSTRY = 'ICB_INDUSTRY',
  ENVIRONMENTAL_SECTOR = 'ENVIRONMENTAL_SECTOR',
}

export interface Group {
  /** Undefined for the lines that have no value for it. */
  readonly key: string | undefined;
  readonly name: string | undefined;
  readonly weight: DecimalText;
  readonly count: number;
}

const COUNTRIES = new Intl.DisplayNames('en-GB', { type: 'region', fallback: 'none' });
const CURRENCIES = new Intl.DisplayNames('en-GB', { type: 'currency', fallback: 'none' });

const NAMES: Record<Grouping, (key: string) => string | undefined> = {
  COUNTRY: (key) => COUNTRIES.of(key),
  CURRENCY: (key) => CURRENCIES.of(key),
  ICB_INDUSTRY: (key) => INDUSTRY_NAMES.get(key),
  ENVIRONMENTAL_SECTOR: (key) => SECTOR_NAMES.get(key),
};

/** Heaviest first. */
export async function breakdownOf(composition: IndexComposition, by: Grouping): Promise<Group[]> {
  const [lines, keyOf] = await Promise.all([composition.lines(), grouper(composition, by)]);
  const groups = [...groupBy(lines, keyOf)].map(([key, members]) => ({
    key,
    count: members.length,
    value: sum(members.map(({ value }) => value)),
  }));
  const total = sum(groups.map(({ value }) => value));
  return groups
    .sort((a, b) => b.value.comparedTo(a.value) || compareText(a.key ?? '', b.key ?? ''))
    .map(({ key, count, value }) => ({
      key,
      count,
      name: key && NAMES[by](key),
      weight: serveFraction(value.div(total)),
    }));
}

async function grouper(
  { index, date }: IndexComposition,
  by: Grouping,
): Promise<(line: WeighedLine) => string | undefined> {
  if (by === Grouping.COUNTRY) return ({ security }) => security.country;
  if (by === Grouping.CURRENCY) return ({ currency }) => majorUnit(currency);
  if (by === Grouping.ICB_INDUSTRY) return ({ security }) => security.icb && industryOf(security.icb);
  const { snapshot, revision } = index;
  const companies = await snapshot.cached(
    `sectors ${revision}`,
    async () => new Map((await readSectors(snapshot.sql, revision)).map((history) => [history.company, history])),
    (histories) => [...histories.values()].reduce((rows, { dates }) => rows + dates.length, 0),
  );
  return ({ security }) => {
    const history = companies.get(security.companyId);
    return history?.sectors[lastOnOrBefore(history.dates, date)];
  };
}
