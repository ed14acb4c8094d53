import { setsWeights } from '../../definition/traits';
import { investabilityOf } from '../../float/investability';
import type { Line } from '../../market/line';
import { type Decimal, decimal, type DecimalText, roundFactor } from '../../values/decimal';
import { percent } from '../../values/wording';
import type { Ledger } from '../ledger';

/** Brings a constituent's investability up to date. */
export function refloat(ledger: Ledger, line: Line, price: DecimalText | undefined): void {
  const holding = ledger.holding(line);
  if (!holding || line.unvalued || ledger.rules.weighting === 'holdings') return;
  const { investability, band } = investabilityOf(line, ledger.rules, holding.band);
  if (investability === holding.investability) {
    if (band !== holding.band) ledger.run.state.holdings.set(line.id, { ...holding, band });
    return;
  }
  // No factor could make up for it.
  if (investability === '0' && setsWeights(ledger.rules)) return;
  const text = `investability changed from ${percent(holding.investability)} to ${percent(investability)}`;
  const reason = ledger.reason(band === undefined ? 'shares' : 'floatBands', text);
  ledger.amend(line, { code: 'IC', cause: 'shares', reason }, { investability, band }, price);
  holdWeight(ledger, line, decimal(holding.investability), decimal(investability), price);
}

/** FTSE Green Revenues Index Series, rule 9.1: the factor takes up the change, so that the weight does not move. */
export function holdWeight(
  ledger: Ledger,
  line: Line,
  before: Decimal,
  after: Decimal,
  price: DecimalText | undefined,
): void {
  const former = ledger.holding(line)?.factor;
  const holds = ledger.rules.holdWeights || setsWeights(ledger.rules);
  if (!holds || former === undefined || before.isZero() || after.isZero()) return;
  const factor = roundFactor(before.times(former).div(after)).toString();
  const reason = ledger.reason(
    'shares',
    `factor changed from ${former} to ${factor}, so that its weight does not move`,
  );
  if (factor !== former) ledger.amend(line, { code: 'SW', cause: 'shares', reason }, { factor }, price);
}
