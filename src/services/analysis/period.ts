import type { Point } from '../../core/analysis/performance';
import { UserError } from '../../core/errors';
import { type Currency, LOCAL, majorUnit } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { type Decimal, decimal, type DecimalText, ONE, WEIGHT_PLACES } from '../../core/values/decimal';
import { type IndexSpan, type LevelColumn, seriesOf, type SeriesRow } from '../../store/analysis/analysis';
import { DatedPages } from '../snapshot/dated-pages';
import { checkRange, type DateRange } from '../snapshot/paging';
import { RateHistory } from '../snapshot/rate-history';
import type { PublishedIndex } from '../snapshot/snapshot';

export enum ReturnType {
  PRICE = 'PRICE',
  TOTAL = 'TOTAL',
  NET_TOTAL = 'NET_TOTAL',
}

export interface PeriodQuery extends DateRange {
  readonly currency?: Currency | null;
  readonly returnType: ReturnType;
}

export interface PeriodDay extends Point {
  /** The price level and divisor in the index's own currency. */
  readonly price: Decimal;
  readonly divisor: DecimalText;
  /** Units of the currency asked for, for one of the index's. For LOCAL it is 1. */
  readonly rate: Decimal;
}

const COLUMNS = { PRICE: 'price', TOTAL: 'total_return', NET_TOTAL: 'net_total_return' } as const;
const series = new Map<LevelColumn, DatedPages<SeriesRow>>();

/** An index between two closes, in one currency and return type. */
export class Period {
  private constructor(
    readonly index: PublishedIndex,
    readonly from: IsoDate,
    readonly to: IsoDate,
    readonly currency: Currency,
    readonly returnType: ReturnType,
  ) {}

  /** A start before the launch means the launch. Undefined where the end is before it too. */
  static async of(index: PublishedIndex, query: PeriodQuery): Promise<Period | undefined> {
    checkRange(query);
    const currency = query.currency ?? index.currency;
    if (majorUnit(currency) !== currency) {
      throw new UserError(
        'BAD_USER_INPUT',
        `${currency} is a minor unit, and returns are the same in ${majorUnit(currency)}. Ask for that.`,
      );
    }
    const to = await index.dayAsOf(query.to);
    const from = (query.from && (await index.dayAsOf(query.from))) || index.firstDate;
    return from && to ? new Period(index, from, to, currency, query.returnType) : undefined;
  }

  span(from = this.from): IndexSpan {
    return { publication: this.index.snapshot.publication, code: this.index.code, from, to: this.to };
  }

  /** Levels are on a scale of their own: only their ratios mean anything, so no rate is needed before `from`. */
  async days(from = this.from, to = this.to): Promise<PeriodDay[]> {
    const { index, currency } = this;
    const column: LevelColumn = `${currency === LOCAL ? 'local_' : ''}${COLUMNS[this.returnType]}`;
    const pages = series.get(column) ?? new DatedPages(seriesOf(column));
    series.set(column, pages);
    const rows = await index.snapshot.once(`series ${index.code} ${column} ${from} ${to}`, () =>
      pages.rows(index, { from, to }),
    );
    const converts = currency !== LOCAL && currency !== index.currency;
    const history = converts ? await RateHistory.at(index.snapshot, index.revision) : undefined;
    return rows.map(({ date, level, price, divisor }) => {
      const rate = history?.on(date, [index.currency, currency]).rate(index.currency, currency) ?? ONE;
      return { date, level: history ? rate.times(level) : decimal(level), price: decimal(price), divisor, rate };
    });
  }
}

/** Returns, like weights, are served to 12 places. */
export function serveFraction(fraction: Decimal): DecimalText {
  return fraction.toDecimalPlaces(WEIGHT_PLACES).plus(0).toFixed(WEIGHT_PLACES);
}

export function serveAny(fraction: Decimal | undefined): DecimalText | undefined {
  return fraction && serveFraction(fraction);
}
