import { sourceOf } from '../../definition/traits';
import { turnover } from '../../level/turnover';
import { isPriced, type Line } from '../../market/line';
import { lineOf } from '../../market/market';
import { decimal, sum, WEIGHT_PLACES } from '../../values/decimal';
import { brief, percent, roughPercent } from '../../values/wording';
import { heldLines, type IndexRun, overrideOf, warn } from '../index-run';
import type { GivenSet, GivenTerms } from '../index-state';
import { Ledger } from '../ledger';
import { noteSpinOff } from '../open/hold-spin-offs';
import type { Decision, Review } from '../results';
import { presentMarks } from './marks';
import { setFactors } from './set-factors';

const TOLERANCE = '0.02';

/** Weights or holdings that have been loaded are the whole composition, as a review's outcome is. */
export function implementGiven(ledger: Ledger, set: GivenSet): void {
  const { run, rates } = ledger;
  const before = run.basket.lineValues(rates);
  const changes = holdGiven(ledger, set, 'review');
  const capping = setFactors(ledger, { marks: presentMarks(run.market.state), reweighs: true });
  run.day.review = {
    kind: 'REVIEW',
    cutOff: set.date,
    implemented: rates.date,
    ...changes,
    reserveList: [],
    capping,
    turnover: turnover(before, run.basket.lineValues(rates))?.toFixed(WEIGHT_PLACES),
  };
}

/** Those of which it gives some, in order of id. */
export function linesToHold({ market }: IndexRun, { lines }: GivenSet): Line[] {
  const ids = [...lines].flatMap(([id, { amount }]) => (amount === '0' ? [] : id));
  return ids.sort().map((id) => lineOf(market.state, id));
}

/** Makes these the constituents. Holdings get their terms here, and weights their factors afterwards. */
export function holdGiven(
  ledger: Ledger,
  set: GivenSet,
  cause: 'launch' | 'review',
): Pick<Review, 'additions' | 'deletions'> {
  const { run, rules } = ledger;
  const isTarget = rules.weighting === 'target';
  const source = `${sourceOf(run.definition, rules)} of ${set.date}`;
  const total = sum([...set.lines.values()].map(({ amount }) => decimal(amount)));
  if (isTarget && total.minus(1).abs().gt(TOLERANCE))
    warn(
      run,
      `weights ${set.date}`,
      `Its target weights of ${set.date} sum to ${percent(total)}, and are scaled to 100%.`,
    );
  run.state.given = {
    date: set.date,
    lines: new Map([...set.lines].filter(([, { amount, spunOff }]) => amount !== '0' && !spunOff)),
  };

  const wanted = new Set(linesToHold(run, set).filter((line) => canHold(ledger, line, source)));
  const [additions, deletions]: [Decision[], Decision[]] = [[], []];
  for (const line of heldLines(run).filter((held) => !wanted.has(held) && !held.unvalued)) {
    const reason = ledger.reason('weighting', `it is not in ${source}`);
    ledger.remove(line, { cause, reason });
    deletions.push({ security: line.id, reason });
  }
  for (const line of wanted) {
    const { amount, freeFloat = '1', factor = '1', spunOff } = set.lines.get(line.id) as GivenTerms;
    const terms = isTarget ? {} : { shares: amount, investability: freeFloat, factor };
    const size = isTarget
      ? `a weight of ${roughPercent(decimal(amount).div(total))}`
      : `a share count of ${brief(amount)}`;
    const reason = ledger.reason('weighting', `${source} give it ${size}`);
    const held = ledger.holding(line);
    if (held) {
      ledger.resize(line, { cause, reason }, terms);
      if (isTarget || held !== ledger.holding(line)) run.day.notes.push({ security: line.id, reason });
      continue;
    }
    ledger.add(line, { cause, reason }, terms);
    additions.push({ security: line.id, reason });
    if (spunOff) noteSpinOff(run, line, spunOff, false);
  }
  return { additions, deletions };
}

/** An unvalued line comes with its parent. Any other that cannot be held is passed over, with a reason. */
function canHold(ledger: Ledger, line: Line, source: string): boolean {
  const { run } = ledger;
  const override = overrideOf(run, line);
  if (line.unvalued || (isPriced(line) && !override)) return !line.unvalued;
  const text = override?.text ?? `it is in ${source}, but has no price on ${ledger.rates.date}`;
  run.day.notes.push({ security: line.id, reason: ledger.reason(override?.rule ?? 'weighting', text) });
  if (!override && (line.leftOn ?? '') <= (run.state.given?.date ?? ''))
    warn(
      run,
      `price ${line.id}`,
      `${line.id} is in ${source} but has no price on ${ledger.rates.date}, so it is passed over.`,
    );
  return false;
}
