import { hasConstituents } from '../../core/definition/traits';
import { UserError } from '../../core/errors';
import { serveValue } from '../../core/level/served-level';
import { type PricedLine, weigh } from '../../core/level/weights';
import type { IsoDate } from '../../core/values/date';
import { type Decimal, decimal, type DecimalText, sum } from '../../core/values/decimal';
import { type IndexDay, readOpenValuations, type ValuationRow } from '../../store/levels/closes';
import { Directory } from '../securities/directory';
import { lastOnOrBefore } from '../snapshot/last-on-or-before';
import { RateHistory } from '../snapshot/rate-history';
import type { Batch, PublishedIndex, Sql } from '../snapshot/snapshot';
import { holdingsOn } from './holdings';
import { closeValuation, pricesOn } from './prices';
import { WeighedLine } from './weighed-line';

/** How far, relatively, the lines' values may sum from the published market value: rounding, and no more. */
const VALUE_TOLERANCE = '1e-15';

export enum Moment {
  CLOSE = 'CLOSE',
  NEXT_OPEN = 'NEXT_OPEN',
}

const loadOpen = byIndexDay(readOpenValuations);

/** What an index held at one close, or at the open after it. Nothing is read until it is asked for. */
export class IndexComposition {
  private valued?: Promise<ValuationRow>;
  private weighed?: Promise<readonly WeighedLine[]>;

  private constructor(
    readonly index: PublishedIndex,
    readonly asOf: IsoDate | undefined,
    readonly at: Moment,
    readonly date: IsoDate,
    /** The day whose holdings these are. */
    readonly effectiveDate: IsoDate,
  ) {}

  /** Undefined before the index's first day, and for an external or a derived index. */
  static async of(
    index: PublishedIndex,
    asOf?: IsoDate | null,
    at = Moment.CLOSE,
  ): Promise<IndexComposition | undefined> {
    const date = await index.dayAsOf(asOf);
    if (!date || !hasConstituents(index.definition)) return undefined;
    const effectiveDate = at === Moment.CLOSE ? date : await dayAfter(index, date);
    return new IndexComposition(index, asOf ?? undefined, at, date, effectiveDate);
  }

  /** Both are undefined while the index is empty. */
  async totals(): Promise<{ marketCap?: DecimalText; divisor?: DecimalText }> {
    const { marketValue, divisor } = await this.valuation();
    if (decimal(divisor).isZero()) return {};
    return { marketCap: serveValue(decimal(marketValue)), divisor: serveValue(decimal(divisor)) };
  }

  /** Heaviest first, then by security id. */
  lines(): Promise<readonly WeighedLine[]> {
    return (this.weighed ??= this.weighLines());
  }

  /** Unrounded, by security id. */
  async exactWeights(): Promise<Map<string, Decimal>> {
    const values = (await this.lines()).map(({ line, value }) => [line.security, value] as const);
    const total = sum(values.map(([, value]) => value));
    return new Map(values.map(([security, value]) => [security, value.div(total)]));
  }

  /** Unrounded. */
  valuation(): Promise<ValuationRow> {
    return (this.valued ??= this.readValuation());
  }

  private async readValuation(): Promise<ValuationRow> {
    const { snapshot, code } = this.index;
    const [close, open] = await Promise.all([
      closeValuation(this.index, this.date),
      this.at === Moment.NEXT_OPEN ? snapshot.load(loadOpen, { code, date: this.effectiveDate }) : undefined,
    ]);
    return open ? { ...open, prices: { ...close.prices, ...open.prices } } : close;
  }

  private async weighLines(): Promise<WeighedLine[]> {
    const { index, date } = this;
    const holdings = await holdingsOn(index, this.effectiveDate);
    const securities = holdings.map(({ security }) => security);
    const [valuation, closes, history, directory] = await Promise.all([
      this.valuation(),
      pricesOn(index, date, securities),
      RateHistory.at(index.snapshot, index.revision),
      Directory.of(index),
    ]);
    const stated = new Map(Object.entries(valuation.prices));
    const lines = holdings.map(({ security, position }) => {
      const price = stated.get(security) ?? closes.get(security);
      if (price === undefined) throw new Error(`${index.code} holds ${security} with no price on ${date}`);
      return { security, position, price };
    });
    const day = { date, directory, currency: index.currency, rates: history.on(date) };
    const { total, weights, heaviestFirst } = weigh(lines, day.currency, day.rates);
    if (total.minus(valuation.marketValue).abs().gt(total.times(VALUE_TOLERANCE))) {
      throw new Error(
        `${index.code}'s lines are worth ${total} at ${this.at} of ${date}, not ${valuation.marketValue}`,
      );
    }
    return heaviestFirst.map((at) => new WeighedLine(lines[at] as PricedLine, weights[at] as DecimalText, day));
  }
}

async function dayAfter(index: PublishedIndex, date: IsoDate): Promise<IsoDate> {
  const days = await index.days();
  const next = days[lastOnOrBefore(days, date) + 1] ?? index.version.nextDate;
  if (next) return next;
  throw new UserError(
    'NEXT_OPEN_UNAVAILABLE',
    `${index.code}'s open after ${date} could not be worked out. The index's warnings say why; ask for CLOSE instead.`,
  );
}

/** A batch that finds each index's row of each day. */
export function byIndexDay<Row extends IndexDay>(
  read: (sql: Sql, publication: number, days: readonly IndexDay[]) => Promise<Row[]>,
): Batch<IndexDay, Row | undefined> {
  const keyOf = ({ code, date }: IndexDay): string => date + code;
  return async ({ sql, publication }, days) => {
    const rows = new Map((await read(sql, publication, days)).map((row) => [keyOf(row), row]));
    return days.map((day) => rows.get(keyOf(day)));
  };
}
