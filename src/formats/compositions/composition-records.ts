import type { Kind } from '../../core/facts/kinds';
import { majorUnit, unitsPerMajor } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { Decimal } from '../../core/values/decimal';
import { QuoteRecords } from '../rates/quote-records';
import type { Cell, Listing, RecordBatch } from '../records';
import { Batches } from '../table/batches';
import type { Table } from '../table/table';
import type { Found } from './listing';
import type { Source } from './sources';

type Figure =
  'weight' | 'value' | 'shares' | 'units' | 'float' | 'factor' | 'close' | 'rate' | 'indexCurrency' | 'level';

/** One row of a composition. */
export interface Member extends Partial<Record<Figure, Cell>> {
  readonly line: number;
  readonly date: IsoDate;
  readonly index: string;
  readonly listing: Listing;
}

type Cells = Readonly<Record<string, Cell | undefined>>;

/** Each kind's cells, other than the security. An index weighted by units of its own has no shares or float. */
const AS_INDEX: Partial<Record<Kind, (member: Member) => Cells>> = {
  weights: ({ index, date, weight }) => ({ index, date, weight }),
  holdings: ({ index, date, shares, units, float, factor }) => ({
    index,
    date,
    shares: shares ?? units,
    free_float: shares ? float : null,
    factor,
  }),
};

const AS_UNIVERSE: typeof AS_INDEX = {
  universes: ({ index, date }) => ({ universe: index, from: date }),
  shares: ({ date, shares, units, float }) => ({ date, shares: shares ?? units, free_float: shares ? float : null }),
  capping_factors: ({ index, date, factor }) => ({ date, universe: index, factor: factor ?? '1' }),
};

/** The weights and holdings of an index, or a universe with its shares and factors; and a provider's closes, rates and level. */
export function compositionRecords(table: Table, source: Source, found: Found, members: Member[]): RecordBatch[] {
  const { set = {}, kind: wanted } = table.options;
  const isUniverse = !source.isFund && set.index === undefined && set.universe !== undefined && !wanted;
  const batches = new Batches(table);
  const give = (kind: Kind, some: readonly Member[], cellsOf: (member: Member) => Cells): void => {
    if (some.length === 0) return;
    const add = batches.of(kind, ['security', ...Object.keys(cellsOf(some[0]!))]);
    for (const member of some) {
      const { listing, line } = member;
      const cells = Object.values(cellsOf(member)).map((cell) => cell ?? null);
      add([labelOf(listing), ...cells], line, kind === 'prices' ? listing.currency : undefined, listing);
    }
  };
  const has = { weights: found.weight, holdings: found.shares ?? found.units };
  for (const [kind, cellsOf] of Object.entries(isUniverse ? AS_UNIVERSE : AS_INDEX))
    if (has[kind === 'weights' ? kind : 'holdings']) give(kind as Kind, members, cellsOf);
  const priced = members.filter(({ close }) => close);
  give('prices', priced, ({ date, close }) => ({ date, close }));
  if (!wanted || wanted === 'fx') giveRates(table, batches, members);
  if (!isUniverse) giveLevels(batches, members);

  const all = batches.take();
  if (all.length === 0) {
    const cause = `The file has no column that gives ${wanted ?? 'weights or shares'}.`;
    table.report.error({ line: table.header.line, cause, remedy: 'Name it with --column FROM=TO, or check --kind.' });
  }
  const { date, level } = members[0]!;
  if (level && !wanted) {
    const remedy = `To go on from it, define the index with base: { date: ${date}, value: ${level} }.`;
    table.report.note({ cause: `The provider's level is ${level}.`, remedy });
  }
  return all;
}

/** What the file calls it, until the importer has found its security. */
function labelOf({ id, ticker, isin, sedol, cusip, name }: Listing): string {
  return (id ?? isin ?? sedol ?? ticker ?? cusip ?? name)!;
}

/** A rate is the index's currency for one local unit. */
function giveRates(table: Table, batches: Batches, members: readonly Member[]): void {
  const quotes = new QuoteRecords(table.report, batches);
  const seen = new Set<string>();
  for (const { date, line, rate, indexCurrency: counter, listing } of members) {
    const { currency } = listing;
    if (!rate || !counter || !currency || majorUnit(currency) === counter) continue;
    if (seen.size === seen.add(`${date} ${currency} ${counter} ${rate}`).size) continue;
    const forMajor = new Decimal(rate).times(unitsPerMajor(currency)).toString();
    quotes.add({ date, line, base: majorUnit(currency), counter, rate: forMajor });
  }
  quotes.finish();
}

function giveLevels(batches: Batches, members: readonly Member[]): void {
  const add = batches.of('index_levels', ['index', 'date', 'level']);
  const seen = new Set<string>();
  for (const { index, date, level, line } of members)
    if (level && seen.size < seen.add(`${index} ${date} ${level}`).size) add([index, date, level], line);
}
