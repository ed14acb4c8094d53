import type { IsoDate } from '../../core/values/date';
import type { AddRecord, Batches } from '../table/batches';
import type { Table } from '../table/table';
import { count } from '../wording';
import { actionOf, type Bar } from './bar';
import { siftEvents } from './guessed-events';
import type { PriceTable } from './price-table';

/** Turns bars into prices, dividends and actions. */
export class BarRecords {
  private readonly hasVolume: boolean;
  private readonly addPrice: AddRecord;
  private readonly addDividend: AddRecord;
  private readonly addDividendWithBasis: AddRecord;
  private readonly addAction: AddRecord;
  /** The earliest bar of each security, where the closes are not as traded. */
  private readonly earliest = new Map<string, Bar>();
  /** Bars with events that only the whole file can confirm. */
  private readonly inDoubt: Bar[] = [];
  private priced = 0;
  private unpriced = 0;

  constructor(
    private readonly table: Table,
    batches: Batches,
    private readonly prices: PriceTable,
    private readonly moveDate: ((date: IsoDate) => IsoDate) | undefined,
  ) {
    this.hasVolume = !moveDate && prices.series.some(({ volume }) => volume);
    this.addPrice = batches.of('prices', ['date', 'security', 'close', ...(this.hasVolume ? ['volume'] : [])]);
    this.addDividend = batches.of('dividends', ['ex_date', 'security', 'amount']);
    this.addDividendWithBasis = batches.of('dividends', ['ex_date', 'security', 'amount', 'basis']);
    this.addAction = batches.of('actions', ['ex_date', 'security', 'type', 'new', 'old']);
  }

  add(bar: Bar): void {
    const { security, close, line } = bar;
    if (bar.date && (bar.dividend ?? bar.split)) {
      if (this.prices.guessed?.dividend ?? this.prices.guessed?.split) this.inDoubt.push(bar);
      else this.addEvents(bar);
    }
    if (!close) return void this.unpriced++;
    this.priced++;
    const date = this.moveDate?.(bar.date) ?? bar.date;
    this.addPrice(this.hasVolume ? [date, security, close, bar.volume] : [date, security, close], line, bar.currency);
    if (!this.prices.adjusted) return;
    const earliest = this.earliest.get(security);
    if (!earliest || date < earliest.date) this.earliest.set(security, { ...bar, date });
  }

  finish(): void {
    const { report, options } = this.table;
    const { adjusted: message, unit, guessed } = this.prices;
    for (const event of ['dividend', 'split'] as const) {
      if (guessed?.[event]) siftEvents(this.table, guessed[event], event, this.inDoubt, this.priced + this.unpriced);
    }
    for (const bar of this.inDoubt) if (bar.dividend ?? bar.split) this.addEvents(bar);
    if (unit && this.unpriced > 0) {
      const cause = `Left out, as days with no price: ${count(this.unpriced, unit)} with no close.`;
      report[this.priced > 0 ? 'note' : 'warning']({ cause });
    }
    if ((options.kind ?? 'prices') !== 'prices') return;
    for (const { security, date, line } of this.earliest.values())
      report.claim({ type: 'adjusted', security, date, line, message: message! });
  }

  private addEvents({ date, security, line, dividend, split, currency, dividendCurrency = currency }: Bar): void {
    if (this.moveDate) {
      const cause = 'Dividends and splits are left out, since a bar does not give their ex-dates.';
      return this.table.report.warning({ line, cause, remedy: 'Import them from a daily file.' });
    }
    const basis = split && this.prices.basis;
    if (dividend && basis) this.addDividendWithBasis([date, security, dividend, basis], line, dividendCurrency);
    else if (dividend) this.addDividend([date, security, dividend], line, dividendCurrency);
    if (split) this.addAction([date, security, actionOf(split), ...split], line);
  }
}
