import { keepsOwnHoldings, setsWeights } from '../../definition/traits';
import type { Line } from '../../market/line';
import type { MarketView } from '../../market/market';
import { decimal, Decimal, type DecimalText, roundFactor, sum, ZERO } from '../../values/decimal';
import { roughPercent } from '../../values/wording';
import { heldLines } from '../index-run';
import { Ledger } from '../ledger';
import type { CappingReport } from '../results';
import { applyCapping } from './apply-capping';
import { type Basis, heldValue, targetFactors } from './set-weights';

interface Occasion extends Basis {
  /** Weights go back to their targets. A capping on its own takes them as they have drifted. */
  readonly reweighs: boolean;
  /** The market that a capping's tilt reads, if not today's. */
  readonly assessed?: MarketView;
}

/** Sets every constituent's factor: by the weighting, and then by the capping on top of it. */
export function setFactors(ledger: Ledger, occasion: Occasion): CappingReport | undefined {
  const { run, rules } = ledger;
  const { marks, reweighs, assessed = run.market.state } = occasion;
  const uncapped = setsWeights(rules) && reweighs ? targetFactors(ledger, occasion) : ownFactors(ledger);
  if (rules.capping) return applyCapping(ledger, rules.capping, marks, assessed, uncapped);
  if (!uncapped || !setsWeights(rules)) return undefined;

  const values = new Map([...uncapped].map(([line, factor]) => [line, heldValue(ledger, marks, line).times(factor)]));
  const total = sum(values.values());
  for (const [line, exact] of total.isZero() ? [] : uncapped) {
    const factor = roundFactor(exact).toString();
    const text =
      `factor changed from ${ledger.holding(line)?.factor} to ${factor}, ` +
      `so that it weighs ${roughPercent(values.get(line)?.div(total) ?? ZERO)} at the prices of ${marks.rates.date}`;
    ledger.resize(line, { cause: 'review', reason: ledger.reason('weighting', text) }, { factor });
  }
  return undefined;
}

/** The factors under a capping that sets no targets: those given with the holdings, or those in use. */
function ownFactors({ run, rules }: Ledger): Map<Line, Decimal> | undefined {
  if (!keepsOwnHoldings(rules)) return undefined;
  const factorOf = ({ id }: Line): DecimalText | undefined => {
    const given = rules.weighting === 'holdings' ? run.state.given?.lines.get(id) : undefined;
    return (given ?? run.state.holdings.get(id))?.factor;
  };
  return new Map(heldLines(run).map((line) => [line, decimal(factorOf(line) ?? '1')]));
}
