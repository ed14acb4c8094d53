import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import { Rates } from '../../core/values/rates';
import type { Sql } from '../../store/connection/database';
import { type RateSeries, readRateSeries } from '../../store/securities/market';
import { lastOnOrBefore } from './last-on-or-before';
import type { Snapshot } from './snapshot';

const RATES_PER_ROW = 3;

/** Every exchange rate at one revision. */
export class RateHistory {
  private constructor(private readonly series: readonly RateSeries[]) {}

  static at(snapshot: Snapshot, revision: number): Promise<RateHistory> {
    return snapshot.cached(
      `rates ${revision}`,
      () => RateHistory.read(snapshot.sql, revision),
      ({ series }) => series.reduce((rows, { dates }) => rows + dates.length / RATES_PER_ROW, 0),
    );
  }

  static async read(sql: Sql, revision: number): Promise<RateHistory> {
    return new RateHistory(await readRateSeries(sql, revision));
  }

  /** The last rates known on a date: all of them, or only some currencies'. */
  on(date: IsoDate, only?: readonly Currency[]): Rates {
    const known = new Map<Currency, DecimalText>();
    for (const { currency, dates, perUsd } of this.series) {
      if (only && !only.includes(currency)) continue;
      const rate = perUsd[lastOnOrBefore(dates, date)];
      if (rate) known.set(currency, rate);
    }
    return new Rates(date, known);
  }
}
