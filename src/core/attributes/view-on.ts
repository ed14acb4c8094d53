import { type Facts, takeThrough } from '../facts/facts';
import { closeMarket } from '../market/close-market';
import { newMarketState } from '../market/market';
import { openMarket } from '../market/open-market';
import { Calendar } from '../values/calendar';
import type { IsoDate } from '../values/date';
import type { AttributeView } from './attribute';
import { type Payouts, recordPayouts } from './payouts';

/**
 * The attributes on a date, worked out as the engine does but from a few securities' facts alone, which it uses up.
 * The facts need only the last rates, and the last price before each action and before the date.
 */
export function attributeViewOn(facts: Facts, date: IsoDate): AttributeView {
  const state = newMarketState(date);
  const market = { calendar: new Calendar(), state, tape: [] };
  const payouts: Payouts = new Map();
  state.rates = { date, perUsd: new Map(facts.rates.map(({ currency, perUsd }) => [currency, perUsd])) };
  const days = new Set([...facts.prices, ...facts.actions, ...facts.dividends].map((row) => row.date));
  for (const day of [...days.add(date)].sort()) {
    const open = openMarket(state, day, takeThrough(facts, day));
    recordPayouts(payouts, open);
    closeMarket(market, open, 0);
  }
  return { market: state, payouts };
}
