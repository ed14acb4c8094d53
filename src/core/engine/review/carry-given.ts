import { isGiven } from '../../definition/traits';
import type { LineEvent } from '../../market/line-event';
import type { MarketOpen } from '../../market/open-market';
import { decimal, type DecimalText } from '../../values/decimal';
import { groupBy } from '../../values/order';
import type { IndexRun } from '../index-run';
import type { GivenSet } from '../index-state';

/**
 * Takes in the index's weights or holdings. A date's rows are in force from its close, so this returns those that
 * are due at this open, and keeps today's for the next. Before the launch it keeps the latest.
 */
export function receiveGiven(
  { definition, state, book }: IndexRun,
  { date, facts, events }: MarketOpen,
): GivenSet | undefined {
  const { code, rules } = definition;
  if (!isGiven(rules)) return undefined;
  const rows = (rules.weighting === 'target' ? facts.weights : facts.holdings).filter(({ index }) => index === code);
  const sets = [...groupBy(rows, (row) => row.date)].map(([day, lines]): GivenSet => ({
    date: day,
    lines: new Map(lines.map(({ security, amount, freeFloat, factor }) => [security, { amount, freeFloat, factor }])),
  }));
  const due = sets.findLast((set) => set.date < date) ?? state.nextGiven;
  for (const event of events) if (due) carryAcross(due, event, rules.weighting === 'holdings');
  state.nextGiven = sets.find((set) => set.date === date) ?? (book ? undefined : due);
  return due;
}

/** Holdings are of the shares as they stood on their date. A weight need only follow a conversion. */
function carryAcross({ date, lines }: GivenSet, event: LineEvent, inShares: boolean): void {
  const { line } = event;
  const terms = lines.get(line.id);
  if (!terms) return;
  const times = (ratio: DecimalText): DecimalText =>
    decimal(terms.amount)
      .times(inShares ? ratio : 1)
      .toString();
  if (event.kind === 'amended' && event.multiple && (event.date ?? '') > date)
    lines.set(line.id, { ...terms, amount: times(event.multiple) });
  if (event.kind === 'spunOff' && inShares && event.date > date && !lines.has(event.other.id))
    lines.set(event.other.id, { ...terms, amount: times(event.ratio), spunOff: event.date });
  if (event.kind !== 'left' || !event.exchange) return;
  const { other, ratio } = event.exchange;
  if (event.successor || (inShares && lines.has(other.id))) passOn(lines, line.id, other.id, times(ratio));
}

/** Moves a line's place in a composition to another, which gains `amount`. */
export function passOn(lines: GivenSet['lines'], from: string, to: string, amount?: DecimalText): void {
  const [gone, own] = [lines.get(from), lines.get(to)];
  if (!gone) return;
  lines.set(to, {
    ...(own ?? gone),
    amount: decimal(amount ?? gone.amount)
      .plus(own?.amount ?? 0)
      .toString(),
  });
  lines.delete(from);
}
