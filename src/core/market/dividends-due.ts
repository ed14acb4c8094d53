import type { Dividend } from '../facts/facts';
import { decimal } from '../values/decimal';
import { currencyOn, type Line, setClose } from './line';
import type { LineEvent } from './line-event';
import { lineOf, type MarketState, ratesOf } from './market';
import { less, pairsWith, perParentShare } from './pairs';

/** Each dividend for a share as it stands after the open's actions, which is the share that an index then holds. */
export function dividendsDue(state: MarketState, rows: readonly Dividend[], events: readonly LineEvent[]): Dividend[] {
  return rows.map((row) => {
    const { profile, formerCurrencies } = state.lines.get(row.security) ?? {};
    const currency = row.currency ?? (profile && currencyOn({ profile, formerCurrencies }, row.date));
    let { security, amount } = row;
    for (const event of events) {
      if (event.line.id !== security) continue;
      if (event.kind === 'amended' && event.multiple && comesAfter(event, row))
        amount = decimal(amount).div(event.multiple).toString();
      // A successor that took the line's price took the dividend in it, unless it has a row of its own for that.
      const { line, pricedAt } = (event.kind === 'left' && event.successor) || {};
      if (line && pricedAt && !rows.some((each) => each.security === line.id))
        [security, amount] = [line.id, decimal(amount).div(pricedAt).toString()];
    }
    return { ...row, security, amount, currency };
  });
}

function comesAfter({ date = '', code }: { date?: string; code: string }, dividend: Dividend): boolean {
  return date > dividend.date || (date === dividend.date && dividend.basis === 'old' && code !== 'RI');
}

/** A price that is held, and not traded, must fall by a dividend: it would otherwise count twice. Returns those lines. */
export function takeOffHeldPrices(state: MarketState, dividends: readonly Dividend[]): Line[] {
  const rates = ratesOf(state.rates);
  return dividends.flatMap(({ security, amount, currency }) => {
    const line = state.lines.get(security);
    if (!line?.profile || line.close === undefined) return [];
    const pair = state.pairs.get(security);
    const isUntraded = line.unvalued || (line.spunOff && line.lastTraded === undefined);
    if (!isUntraded && line.suspendedOn === undefined && !(pair && pair.inside === undefined)) return [];
    const paid = decimal(amount).times(rates.find(currency ?? line.profile.currency, line.profile.currency) ?? 0);
    setClose(line, less(line.close, paid));
    const parents = pairsWith(state.pairs, line).map((each) => {
      const parent = lineOf(state, each.parent);
      const value = perParentShare(each, parent, line, paid, rates);
      setClose(parent, less(parent.close ?? '0', value));
      each.inside &&= less(each.inside, value);
      return parent;
    });
    return [line, ...parents];
  });
}
