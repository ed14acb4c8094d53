import { industryName } from '../../core/analysis/group-names';
import { UserError } from '../../core/errors';
import { type Decimal, decimal, type DecimalText } from '../../core/values/decimal';
import { compareText } from '../../core/values/order';
import { matcher } from '../securities/security-match';
import { invalidCursor, type Page, Pager, type Paging } from '../snapshot/paging';
import { IndexComposition } from './composition';
import type { WeighedLine } from './weighed-line';

export interface LineFilter {
  readonly securities?: readonly string[] | null;
  readonly companies?: readonly string[] | null;
  readonly countries?: readonly string[] | null;
  readonly currencies?: readonly string[] | null;
  readonly icb?: readonly string[] | null;
  readonly industries?: readonly string[] | null;
  readonly search?: string | null;
  readonly minWeight?: DecimalText | null;
  readonly maxWeight?: DecimalText | null;
}

export enum ConstituentOrderField {
  WEIGHT = 'WEIGHT',
  NAME = 'NAME',
  SECURITY_ID = 'SECURITY_ID',
  COUNTRY = 'COUNTRY',
  CURRENCY = 'CURRENCY',
  ICB = 'ICB',
  PRICE = 'PRICE',
  SHARES = 'SHARES',
  INVESTABILITY_WEIGHT = 'INVESTABILITY_WEIGHT',
  CAPPING_FACTOR = 'CAPPING_FACTOR',
}

export enum OrderDirection {
  ASC = 'ASC',
  DESC = 'DESC',
}

export interface LineOrder {
  readonly field: ConstituentOrderField;
  readonly direction: OrderDirection;
}

export interface ConstituentsQuery extends Paging {
  readonly filter?: LineFilter | null;
  readonly orderBy?: LineOrder | null;
}

type SortKey = string | Decimal | undefined;

const SORT_KEYS: Record<ConstituentOrderField, (line: WeighedLine) => SortKey> = {
  WEIGHT: ({ weight }) => weight,
  NAME: ({ security }) => security.name.normalize('NFD').toLowerCase(),
  SECURITY_ID: ({ security }) => security.securityId,
  COUNTRY: ({ security }) => security.country,
  CURRENCY: ({ currency }) => currency,
  ICB: ({ security }) => security.icb,
  PRICE: ({ price }) => decimal(price),
  SHARES: ({ shares }) => decimal(shares),
  INVESTABILITY_WEIGHT: ({ investabilityWeight }) => decimal(investabilityWeight),
  CAPPING_FACTOR: ({ cappingFactor }) => decimal(cappingFactor),
};

export async function constituentsOf(asked: IndexComposition, query: ConstituentsQuery): Promise<Page<WeighedLine>> {
  const { filter, orderBy } = query;
  const pager = await Pager.open(asked.index.snapshot, query);
  const index = await pager.index(asked.index);
  const composition = index === asked.index ? asked : await IndexComposition.of(index, asked.asOf, asked.at);
  if (!composition) throw invalidCursor();
  let lines = await composition.lines();
  if (filter) lines = lines.filter(passes(filter));
  if (orderBy) lines = ordered(lines, orderBy);
  return pager.slice(['constituents', index.code, composition.date, composition.at, filter, orderBy], lines);
}

function passes(filter: LineFilter): (line: WeighedLine) => boolean {
  const { icb, search, minWeight, maxWeight } = filter;
  if (minWeight && maxWeight && decimal(minWeight).gt(maxWeight)) {
    throw new UserError('BAD_USER_INPUT', `minWeight (${minWeight}) is above maxWeight (${maxWeight}). Swap them.`);
  }
  const [securities, companies, currencies, countries, industries] = [
    filter.securities,
    filter.companies,
    filter.currencies,
    filter.countries?.map((country) => country.toUpperCase()),
    filter.industries?.map((industry) => industry.toLowerCase()),
  ].map((list) => (list ? new Set<string | undefined>(list) : undefined));
  const match = search ? matcher(search) : undefined;
  return ({ security, currency, weight }) =>
    (!securities || securities.has(security.securityId)) &&
    (!companies || companies.has(security.companyId)) &&
    (!currencies || currencies.has(currency)) &&
    (!countries || countries.has(security.country)) &&
    (!industries || industries.has(industryName(security.icb)?.toLowerCase())) &&
    (!icb || icb.some((digits) => security.icb?.startsWith(digits))) &&
    (!match || match(security.securityId, security) !== undefined) &&
    (!minWeight || decimal(weight).gte(minWeight)) &&
    (!maxWeight || decimal(weight).lte(maxWeight));
}

/** Lines with no value come last either way, and equal ones stay heaviest first. */
function ordered(lines: readonly WeighedLine[], { field, direction }: LineOrder): WeighedLine[] {
  const sign = direction === OrderDirection.ASC ? 1 : -1;
  return lines
    .map((line) => ({ line, key: SORT_KEYS[field](line) }))
    .sort(({ key: a }, { key: b }) => {
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      return sign * (typeof a === 'string' ? compareText(a, b as string) : a.comparedTo(b));
    })
    .map(({ line }) => line);
}
