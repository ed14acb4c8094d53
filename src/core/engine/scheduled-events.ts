import { allRules, type Definition, rulesOn } from '../definition/definition';
import type { Rules } from '../definition/rules';
import type { Calendar } from '../values/calendar';
import { addMonths, type IsoDate } from '../values/date';
import { compareText } from '../values/order';
import { type DayRule, type Period, periodsFrom, scheduledDay } from '../values/schedule';

export interface ScheduledEvent {
  readonly kind: 'REVIEW' | 'CAPPING' | 'EXCLUSION_CHECK';
  readonly period: Period;
  /** A capping's is its price date. */
  readonly cutOff: IsoDate;
  /** Only where there is a capping. */
  readonly priceDate?: IsoDate;
  /** Only for a review whose schedule names the day. */
  readonly announced?: IsoDate;
  /** It is implemented after this day's close, and effective at the next open. */
  readonly implemented: IsoDate;
  readonly effective: IsoDate;
  /** Those in force on the effective date. */
  readonly rules: Rules;
}

const EVERY_MONTH = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/** The events that take effect after a date, in order. It ends only where the last rules schedule nothing. */
export function* scheduledEvents(
  definition: Definition,
  calendar: Calendar,
  after: IsoDate,
): Generator<ScheduledEvent> {
  const versions = allRules(definition);
  const lastAmended = definition.amendments.at(-1)?.from ?? after;
  const endless = EVERY_MONTH.some(
    (month) => eventsOf(versions.at(-1) ?? definition.rules, { year: 2000, month }, calendar).length,
  );
  // An event at the end of one month is effective in the next.
  for (const period of periodsFrom(addMonths(after, -1), EVERY_MONTH)) {
    if (!endless && period.year > Number(lastAmended.slice(0, 4)) + 1) return;
    yield* versions
      .flatMap((rules) => eventsOf(rules, period, calendar))
      .filter(({ effective, rules }) => effective > after && rulesOn(definition, effective) === rules)
      .sort((a, b) => compareText(a.effective, b.effective));
  }
}

/** What one set of rules schedules for one month. */
export function eventsOf(rules: Rules, period: Period, calendar: Calendar): ScheduledEvent[] {
  const day = (rule: DayRule | readonly DayRule[]): IsoDate => scheduledDay(rule, period, calendar);
  const due = ({ months }: { months: readonly number[] }): boolean => months.includes(period.month);
  const event = (kind: ScheduledEvent['kind'], rule: DayRule, cutOff: IsoDate, priceDate?: IsoDate): ScheduledEvent => {
    const implemented = day(rule);
    return { kind, period, cutOff, priceDate, implemented, effective: calendar.next(implemented), rules };
  };
  return [
    ...(rules.exclusionChecks ?? [])
      .filter(due)
      .map((check) => event('EXCLUSION_CHECK', check.implemented, day(check.cutOff))),
    ...(rules.reviews ?? []).filter(due).map(({ implemented, cutOff, prices, announced }) => ({
      ...event('REVIEW', implemented, day(cutOff), rules.capping && day(prices ?? cutOff)),
      ...(announced && { announced: day(announced) }),
    })),
    ...(rules.capping ? (rules.cappings ?? []) : [])
      .filter(due)
      .map(({ implemented, prices }) => event('CAPPING', implemented, day(prices), day(prices))),
  ];
}
