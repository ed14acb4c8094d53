import { returnBetween } from '../../core/analysis/performance';
import type { Currency } from '../../core/values/currency';
import { type IsoDate, yearOf } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import type { Span, Track } from '../../formats/factsheet/factsheet';
import { Performance } from '../analysis/performance';
import { type PeriodDay, type ReturnType, serveFraction } from '../analysis/period';
import type { PeriodReturn } from '../analysis/returns';
import type { PublishedIndex } from '../snapshot/snapshot';

const RISK_PERIODS = ['ONE_YEAR', 'THREE_YEARS', 'FIVE_YEARS', 'SINCE_LAUNCH'];

/** What every series of one factsheet is measured over: the index's own periods, in its currency. */
export interface Frame {
  readonly launch: IsoDate;
  readonly date: IsoDate;
  readonly currency: Currency;
  readonly periods: readonly PeriodReturn[];
}

/** Undefined where the index had not launched by `date`. */
export function measure(
  index: PublishedIndex,
  returnType: ReturnType,
  { date, currency }: Frame,
  from: IsoDate,
): Promise<Performance | undefined> {
  return Performance.of(index, { from, to: date, currency, returnType });
}

export async function trackOf(
  label: string,
  index: PublishedIndex,
  returnType: ReturnType,
  frame: Frame,
  { withRisk }: { withRisk: boolean },
): Promise<Track> {
  const { firstDate = frame.date, lastDate = frame.launch } = index;
  const spans = new Map<string, Span>();
  for (const { period, from } of frame.periods) {
    const covered = from && firstDate <= from && (from < lastDate || lastDate >= frame.date);
    const found = covered && (await measure(index, returnType, frame, from));
    if (!found) continue;
    const risk = withRisk &&
      RISK_PERIODS.includes(period) && {
        volatility: found.volatility,
        maximumDrawdown: found.maximumDrawdown?.depth ?? '0',
      };
    spans.set(period, { return: found.return, annualisedReturn: found.annualisedReturn, ...risk });
  }
  const years = (await measure(index, returnType, frame, frame.launch))?.calendarYears ?? [];
  // A benchmark that starts later has less of its first year than the index has.
  const comparable = years.filter(({ year }) => firstDate <= frame.launch || year > yearOf(firstDate));
  return { label, spans, years: new Map(comparable.map((each) => [each.year, each.return])) };
}

/** Each month's return, from the last close of the month before, or else from the first close. */
export function monthlyReturns(days: readonly PeriodDay[]): Map<string, DecimalText> {
  const ends = days.filter(({ date }, at) => at === 0 || date.slice(0, 7) !== days[at + 1]?.date.slice(0, 7));
  return new Map(
    ends.slice(1).flatMap((end, before) => {
      const start = ends[before] as PeriodDay;
      return start.level.isZero() ? [] : [[end.date.slice(0, 7), serveFraction(returnBetween(start, end))]];
    }),
  );
}
