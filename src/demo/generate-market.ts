import { floatCompany } from './companies';
import { COUNTRIES } from './countries';
import { startEvents } from './events';
import { Market, type MarketOptions } from './market';
import { writeShareCounts } from './ownership';
import type { Chunk } from './rows';
import { trade } from './trading';
import { reviewUniverses, writeMemberships } from './universes';

/** Yields a fictional market's CSV files a day at a time, holding no more than one day of them. */
export function* generateMarket(options: MarketOptions): Generator<Chunk> {
  const market = new Market(options);
  for (const { code, withholding } of COUNTRIES) {
    market.rows.add('withholding', { date: market.date, country: code, rate: withholding });
  }
  while (market.lines.length < options.securities) floatCompany(market);
  for (; market.date <= options.to; market.advance()) {
    if (market.day > 0) runMorning(market);
    trade(market);
    writeShareCounts(market);
    writeRatesAndHolidays(market);
    yield* market.rows.drain();
  }
  for (const line of market.lines) writeMemberships(market, line);
  yield* market.rows.drain();
}

function runMorning(market: Market): void {
  market.economy.step();
  startEvents(market);
  market.runAgenda();
  reviewUniverses(market);
}

function writeRatesAndHolidays(market: Market): void {
  const { rows, date } = market;
  for (const [currency, rate] of market.economy.perUsd) rows.add('fx', { date, currency, per_usd: rate.toFixed(6) });
  for (const country of COUNTRIES) if (!market.isOpen(country)) rows.add('holidays', { calendar: country.code, date });
}
