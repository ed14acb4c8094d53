import { addDays, type IsoDate } from '../values/date';
import { describeRatio, type Finding, rounded, times } from './finding';
import { describeAction, type RecordedAction, type SecurityRecord, splitFactor, splitsFactor } from './security-record';

/** A company seldom issues or cancels this many times its shares at once, and a slip of one digit is more. */
const LEAST_JUMP = 5;
/** Paying for another company in shares can do that, but not this. */
const LEAST_JUMP_OF_A_BUYER = 80;
export const LEAST_FLOAT_JUMP = 8;
/** A company restates a quarter's count for a split that comes before its report. */
export const MOST_DAYS_EARLY = 100;
/** A smaller change in a count is not looked into, unless an action falls between. */
export const LEAST_CHANGE = 1.01;

export interface SharesRow {
  readonly date: IsoDate;
  readonly shares: number;
  readonly free_float: number | null;
  readonly foreign_limit: number | null;
}

/** A security's shares row, and the one before it. */
export interface SharesStep {
  readonly security: string;
  readonly from: SharesRow;
  readonly to: SharesRow;
  /** Whether an action of another line gave out its shares between them. */
  readonly paidInShares: boolean;
}

/** A count that the one before it and the actions between them do not bear out. */
export function shareCount(record: SecurityRecord, step: SharesStep): Finding | undefined {
  const { security: subject, from, to } = step;
  const finding = (code: Finding['code'], text: string): Finding => {
    return {
      code,
      subject,
      date: to.date,
      message: `${subject}'s count of ${rounded(to.shares, 15)} shares on ${to.date} ${text}`,
    };
  };
  const between = record.actions.filter(({ date }) => date > from.date && date <= to.date);
  const due = splitsFactor(between);
  const excess = to.shares / from.shares / due;
  if (!(excess > 0 && excess < Infinity)) return undefined;
  const previous = `${rounded(from.shares, 15)} on ${from.date}`;

  const rights = between.reduce((factor, action) => factor * (rightsFactor(action) ?? 1), 1);
  const split = between.findLast(splitFactor);
  // A rights issue, taken up wholly or in part, can make a count look as if it had a slip.
  const isSlip = (slip: number): boolean =>
    matches(excess, slip, due) && !(excess > 1 && excess <= rights * LEAST_CHANGE);
  if (split && [1 / due, due, due ** -2].some(isSlip)) {
    return finding(
      'SHARES_DISAGREE_WITH_SPLIT',
      `does not follow its ${describeAction(split)}, which makes ${rounded(from.shares * due, 12)} of the ${previous}. ` +
        'A count is as it stood on its date, so correct whichever is stale or was restated for the split.',
    );
  }
  const coming = record.actions.find((action) => {
    const factor = splitFactor(action) ?? rightsFactor(action);
    const soon = action.date > to.date && action.date <= addDays(to.date, MOST_DAYS_EARLY);
    return factor && soon && rights === 1 && !step.paidInShares && matches(excess, factor, factor);
  });
  if (coming) {
    return finding(
      'SHARES_DISAGREE_WITH_SPLIT',
      `looks like the count after its ${describeAction(coming)}, which would then be applied twice. ` +
        'Withdraw the row, and date it on the ex-date.',
    );
  }
  const jumps =
    excess < 1 ? 1 / excess >= LEAST_JUMP : excess / rights >= (step.paidInShares ? LEAST_JUMP_OF_A_BUYER : LEAST_JUMP);
  if (!jumps) return undefined;
  return finding(
    'SHARES_JUMP',
    `is ${describeRatio(excess)} than the ${previous}${split ? ' and the splits since' : ''} would make it. ` +
      'Check that both are in single shares, not thousands or millions, and that no split is missing.',
  );
}

/** A free float or foreign limit that moves by a unit, or a free float that was stated and becomes the default. */
export function floatJumps({ actions }: SecurityRecord, { security: subject, from, to }: SharesStep): Finding[] {
  const finding = (text: string): Finding[] => [
    { code: 'FLOAT_JUMP', subject, date: to.date, message: `${subject}'s ${text}` },
  ];
  return (['free_float', 'foreign_limit'] as const).flatMap((column) => {
    const [was, is] = [from[column], to[column]];
    if (was && was < 1 && is === null && column === 'free_float') {
      return finding(
        `shares row of ${to.date} has no free_float, so that of ${was} becomes 1. ` +
          'A row takes nothing from the one before: repeat the figure, or state 1.',
      );
    }
    const [before, after] = column === 'free_float' ? [was ?? 1, is] : [was, is];
    if (!before || !after || times(after / before) < LEAST_FLOAT_JUMP) return [];
    // A bidder that stops short of the whole company leaves a sliver of float.
    if (after < before && actions.some(({ type, date }) => type === 'takeover' && date > from.date && date <= to.date))
      return [];
    return finding(
      `${column} goes from ${before} on ${from.date} to ${after} on ${to.date}. ` +
        'Check the unit of both: 35% is written 0.35 or 35%, never 0.35%.',
    );
  });
}

/** Counts drift, which blurs a large split a little and hides a small one unless the match is all but exact. */
function matches(ratio: number, expected: number, factor: number): boolean {
  const size = times(factor);
  return size > LEAST_CHANGE && times(ratio / expected) <= (size >= 1.2 ? Math.min(size ** 0.25, 1.2) : 1.002);
}

function rightsFactor(action: RecordedAction): number | undefined {
  return action.type === 'rights' ? 1 + action.new! / action.old! : undefined;
}
