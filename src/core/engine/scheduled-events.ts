import { allRules, type Definition, rulesOn } from '../definition/definition';
import type { Rules } from '../definition/rules';
import { isReviewed, setsWeights } from '../definition/traits';
import type { Calendar } from '../values/calendar';
import { addMonths, type IsoDate, later, monthOf, yearOf } from '../values/date';
import { compareText } from '../values/order';
import { type DayRule, type Period, periodsFrom, scheduledDay } from '../values/schedule';

export interface ScheduledEvent {
  readonly kind: 'REVIEW' | 'CAPPING' | 'EXCLUSION_CHECK';
  readonly period: Period;
  /** A capping's is its price date. */
  readonly cutOff: IsoDate;
  /** It is one of `rebalances`: a review whose cut-off is its price date, or else new weights alone. */
  readonly rebalance?: boolean;
  /** Only where it sets weights or caps them. */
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
  const stated = versions.flatMap(({ rebalances = [] }) =>
    rebalances.flatMap((each) => (each.months ? [] : each.implemented)),
  );
  const lastYear = yearOf([definition.amendments.at(-1)?.from ?? after, ...stated].reduce(later)) + 1;
  const endless = EVERY_MONTH.some(
    (month) => eventsOf(versions.at(-1) ?? definition.rules, { year: lastYear, month }, calendar).length,
  );
  // An event at the end of one month is effective in the next.
  for (const period of periodsFrom(addMonths(after, -1), EVERY_MONTH)) {
    if (!endless && period.year > lastYear) return;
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
  const isPriced = Boolean(rules.capping) || setsWeights(rules);
  const rebalances = rebalancesOf(rules, period, calendar);
  const onSameDay = (rule: DayRule): ScheduledEvent | undefined =>
    rebalances.find(({ implemented }) => implemented === day(rule));
  const reviews = (rules.reviews ?? []).filter(due).map(({ implemented, cutOff, prices, announced }) => {
    const priceDate = prices ? day(prices) : (onSameDay(implemented)?.priceDate ?? day(cutOff));
    const review = event('REVIEW', implemented, day(cutOff), isPriced ? priceDate : undefined);
    return announced ? { ...review, announced: day(announced) } : review;
  });
  return [
    ...(rules.exclusionChecks ?? [])
      .filter(due)
      .map((check) => event('EXCLUSION_CHECK', check.implemented, day(check.cutOff))),
    ...reviews,
    // A review includes a rebalance, and a rebalance a capping.
    ...rebalances.filter(({ implemented }) => !reviews.some((review) => review.implemented === implemented)),
    ...(rules.capping ? (rules.cappings ?? []) : [])
      .filter((capping) => due(capping) && !onSameDay(capping.implemented))
      .map(({ implemented, prices }) => event('CAPPING', implemented, day(prices), day(prices))),
  ];
}

/** Of two that are implemented on one day, the later in the list counts. */
function rebalancesOf(rules: Rules, period: Period, calendar: Calendar): ScheduledEvent[] {
  if (!rules.rebalances) return [];
  const kind = isReviewed(rules) && !rules.reviews ? 'REVIEW' : 'CAPPING';
  const isPriced = Boolean(rules.capping) || setsWeights(rules);
  const events = new Map<IsoDate, ScheduledEvent>();
  for (const { months, implemented: last, prices: first = last } of isPriced || kind === 'REVIEW'
    ? rules.rebalances
    : []) {
    if (!(months?.includes(period.month) ?? (yearOf(last) === period.year && monthOf(last) === period.month))) continue;
    const day = (rule: string): IsoDate => (months ? scheduledDay(rule, period, calendar) : calendar.onOrBefore(rule));
    const [cutOff, implemented] = [day(first), day(last)];
    const [priceDate, effective] = [isPriced ? cutOff : undefined, calendar.next(implemented)];
    events.set(implemented, { kind, rebalance: true, period, cutOff, priceDate, implemented, effective, rules });
  }
  return [...events.values()];
}
