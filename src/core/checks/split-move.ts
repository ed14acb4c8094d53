import { fromDayNumber } from '../values/date';
import { type Finding, rounded } from './finding';
import { actionsWithin, currencyOn, type RecordedAction, type SecurityRecord, splitFactor } from './security-record';
import type { Step } from './series-scan';

/** A smaller factor is lost in a day's ordinary move. */
const LEAST_VISIBLE_FACTOR = 1.2;
/** The most that a price is taken to move by itself on an ex-date. */
const MOST_OWN_MOVE = 1.4;

/**
 * A split, consolidation or scrip issue that the closes either side of its ex-date do not bear out.
 * With no closes to go by, only a ratio that contradicts its own type is doubted.
 */
export function splitMove(record: SecurityRecord, action: RecordedAction, step?: Step): Finding | undefined {
  const { security: subject } = record;
  const { date, type } = action;
  const name = `${subject}'s ${type} of ${action.new} for ${action.old} on ${date}`;
  const inverted = (reason: string): Finding => {
    const message = `${name} looks upside down: ${reason}. Check that \`new\` and \`old\` are not swapped.`;
    return { code: 'SPLIT_INVERTED', subject, date, message };
  };
  if (!step) {
    const factor = splitFactor(action) ?? 1;
    if (type === 'split' && factor < 1) return inverted('it leaves fewer shares');
    return type === 'consolidation' && factor > 1 ? inverted('it leaves more shares') : undefined;
  }
  if (currencyOn(record, fromDayNumber(step.from.day)) !== currencyOn(record, fromDayNumber(step.to.day)))
    return undefined;

  // In logarithms, so that a rise and a fall of one ratio are the same size. Any other action makes it NaN.
  const due = actionsWithin(record, step).reduce((total, other) => total + Math.log(splitFactor(other) ?? NaN), 0);
  if (!(Math.abs(due) >= Math.log(LEAST_VISIBLE_FACTOR))) return undefined;
  const seen = Math.log(step.from.value / step.to.value);
  const near = (expected: number): boolean =>
    Math.abs(seen - expected) <= Math.min(Math.abs(due) / 2, Math.log(MOST_OWN_MOVE));
  if (near(due)) return undefined;

  const move =
    `the close goes from ${rounded(step.from.value)} to ${rounded(step.to.value)}, ` +
    `where about ${rounded(step.from.value / Math.exp(due), 4)} was due`;
  if (near(-due)) return inverted(move);
  const remedy = near(0)
    ? 'Check the ex-date, and that the prices are not back-adjusted.'
    : 'Check the ratio and the prices.';
  return { code: 'SPLIT_WITHOUT_MOVE', subject, date, message: `${name} has no matching move: ${move}. ${remedy}` };
}
