import type { Dividend } from '../facts/facts';
import type { PricedLine } from '../market/line';
import type { MarketOpen } from '../market/open-market';
import { addMonths, type IsoDate } from '../values/date';
import { decimal, Decimal, sum } from '../values/decimal';
import { Rates } from '../values/rates';

/** Each line's dividends of the last twelve months, for a share as it stands now. */
export type Payouts = Map<string, readonly Dividend[]>;

export function recordPayouts(payouts: Payouts, { date, events, dividends }: MarketOpen): void {
  for (const event of events) {
    const paid = payouts.get(event.line.id);
    if (!paid || event.kind !== 'amended' || !event.multiple || event.code === 'RI') continue;
    const { multiple } = event;
    const restated = paid.map((row) => ({ ...row, amount: decimal(row.amount).div(multiple).toString() }));
    payouts.set(event.line.id, restated);
  }
  for (const row of dividends) payouts.set(row.security, [...inYearTo(date, payouts.get(row.security)), row]);
}

/** Twelve months' dividends over the close, with any in another currency at today's rate. */
export function dividendYield(line: PricedLine, payouts: Payouts, rates: Rates): Decimal {
  const { currency: own } = line.profile;
  const paid = inYearTo(rates.date, payouts.get(line.id)).map(({ amount, currency = own }) =>
    rates.rate(currency, own, `${line.id}'s dividend yield`).times(amount),
  );
  return sum(paid).div(line.close);
}

function inYearTo(date: IsoDate, rows: readonly Dividend[] = []): Dividend[] {
  const start = addMonths(date, -12);
  return rows.filter((row) => row.date > start);
}
