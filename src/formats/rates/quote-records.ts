import type { FileReport } from '../file-report';
import type { AddRecord, Batches } from '../table/batches';
import { describeContrary, DollarRates, perDollar, type Quote, solveCrosses } from './per-dollar';

/** Turns a file's quotes into rates for one dollar. A cross waits until all the dollar rates are known. */
export class QuoteRecords {
  private readonly known = new DollarRates();
  private readonly crosses: Quote[] = [];
  private readonly addRate: AddRecord;

  constructor(
    private readonly report: FileReport,
    batches: Batches,
  ) {
    this.addRate = batches.of('fx', ['date', 'currency', 'per_usd']);
  }

  add(quote: Quote): void {
    if (quote.base !== 'USD' && quote.counter !== 'USD') return void this.crosses.push(quote);
    const [currency, perUsd] = perDollar(quote, this.known)!;
    this.known.set(quote.date, currency, perUsd);
    this.addRate([quote.date, currency, perUsd], quote.line);
  }

  finish(): void {
    const { unsolved, contrary } = solveCrosses(this.crosses, this.known, ({ date, line }, currency, perUsd) =>
      this.addRate([date, currency, perUsd], line),
    );
    for (const cross of contrary) this.report.error({ line: cross.line, ...describeContrary(cross) });
    for (const cross of unsolved) this.report.claim({ type: 'cross', ...cross });
  }
}
