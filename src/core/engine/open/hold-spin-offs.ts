import { keepsOwnHoldings } from '../../definition/traits';
import type { Line } from '../../market/line';
import { lineOf } from '../../market/market';
import { pairsWith } from '../../market/pairs';
import type { IsoDate } from '../../values/date';
import { decimal, sum } from '../../values/decimal';
import { brief, listOf } from '../../values/wording';
import { type IndexRun, isInUniverse } from '../index-run';
import type { Ledger } from '../ledger';
import { holdWeight, refloat } from './hold-weight';

export function noteSpinOff({ state, day }: IndexRun, { id }: Line, exDate: IsoDate, stake: boolean): void {
  const others = state.spinOffs.filter(({ security }) => security !== id);
  state.spinOffs = [...others, { security: id, exDate, since: day.date, stake }];
  for (const { announced } of state.pending.values()) announced?.spunOff.add(id);
}

/** An index holds, of each unvalued line, just what goes with its holding of the parent, whatever has changed that. */
export function followParents(ledger: Ledger): void {
  const { run } = ledger;
  const { state: market } = run.market;
  for (const id of [...new Set([...market.pairs.values()].flatMap(({ parts }) => [...parts.keys()]))].sort()) {
    const line = lineOf(market, id);
    const pairs = pairsWith(market.pairs, line);
    const held = pairs.flatMap(({ parent, parts, exDate }) => {
      const holding = run.state.holdings.get(parent);
      return holding ? { holding, exDate, shares: decimal(holding.shares).times(parts.get(id) ?? 0) } : [];
    });
    const parents = listOf(
      pairs.map(({ parent }) => parent),
      'and',
    );
    const reason = ledger.reason('spinOff', `it has not traded, so its holding goes with that of ${parents}`);
    const first = held.find(({ holding }) => holding.investability !== '0' && holding.factor !== '0') ?? held[0];
    if (first && !ledger.holding(line)) noteSpinOff(run, line, first.exDate, false);
    // Where two parents share it, the second's part is put in the first's float and factor.
    const shares = held.map(({ holding: { investability, factor }, shares: part }) =>
      first && (investability !== first.holding.investability || factor !== first.holding.factor)
        ? part.times(investability).times(factor).div(first.holding.investability).div(first.holding.factor)
        : part,
    );
    const { investability, band, factor } = first?.holding ?? {};
    const terms = investability && factor ? { shares: sum(shares).toString(), investability, band, factor } : undefined;
    ledger.follow(line, { cause: 'spin_off', reason }, terms);
  }
}

/**
 * A spun-off line moves from what was handed out to its own shares and float once it has a price. A stake in a listed
 * line, and any line of a price-weighted index, waits until it is in the universe too.
 */
export function takeOwnTerms(ledger: Ledger): void {
  const { run, rules } = ledger;
  // These keep what was handed out until they next set their weights or holdings.
  if (keepsOwnHoldings(rules)) return;
  const byPrice = rules.weighting === 'price';
  for (const { security, stake } of run.state.spinOffs) {
    const line = lineOf(run.market.state, security);
    const holding = ledger.holding(line);
    if (!holding || line.unvalued || ((stake || byPrice) && !isInUniverse(run, line))) continue;
    const shares = byPrice ? '1' : (line.shares ?? holding.shares);
    if (shares !== holding.shares) {
      const text = `shares changed from ${brief(holding.shares)}, which came with the spin-off, to ${brief(shares)}`;
      ledger.amend(line, { code: 'IS', cause: 'shares', reason: ledger.reason('shares', text) }, { shares });
      holdWeight(ledger, line, decimal(holding.shares), decimal(shares), line.close);
    }
    if (stake || !line.derived) refloat(ledger, line, line.close);
  }
}
