import type { Rules } from '../../core/definition/rules';
import { eventsOf } from '../../core/engine/scheduled-events';
import { Calendar } from '../../core/values/calendar';
import { type DecimalText, decimal } from '../../core/values/decimal';
import { type DayRule, scheduledDay } from '../../core/values/schedule';
import type { Fault } from './faults';
import type { KeyPath } from './yaml-file';

// These twelve years put the first of each month on every day of the week.
const SAMPLE_YEARS = Array.from({ length: 12 }, (_, offset) => 2017 + offset);

/** The faults that lie between keys, which the schema cannot see. */
export function checkRules(rules: Rules, hasParent: boolean): Fault[] {
  return [...sourceFaults(rules, hasParent), ...idleKeys(rules), ...thresholdFaults(rules), ...scheduleFaults(rules)];
}

function* sourceFaults({ universe }: Rules, hasParent: boolean): Generator<Fault> {
  if (universe === undefined && !hasParent) {
    yield { path: ['universe'], cause: 'is missing', remedy: 'Name a `universe`, or a `parent` index to draw from.' };
  }
  if (universe !== undefined && hasParent) {
    yield { path: ['universe'], cause: 'cannot stand beside `parent`', remedy: 'Keep one of them.' };
  }
}

function* idleKeys(rules: Rules): Generator<Fault> {
  const needs = (key: string, other: string): Fault => ({
    path: [key],
    cause: `does nothing without ${other}`,
    remedy: 'Add that, or set this key to null.',
  });
  for (const key of ['screens', 'selection', 'newIssues', 'exclusionChecks'] as const) {
    if (rules[key] && !rules.reviews) yield needs(key, '`reviews`');
  }
  if (rules.capping && !rules.reviews && !rules.cappings) yield needs('capping', '`reviews` or `cappings`');
  if (rules.newIssues && rules.selection) {
    yield {
      path: ['newIssues'],
      cause: 'would break the fixed count',
      remedy: 'Set it to null, or remove `selection`.',
    };
  }
}

function* thresholdFaults({ screens, selection, capping, floatBands }: Rules): Generator<Fault> {
  type Figure = DecimalText | number | undefined;
  function* atMost(path: string, low: Figure, other: string, high: Figure): Generator<Fault> {
    if (low === undefined || high === undefined || decimal(String(low)).lte(String(high))) return;
    yield {
      path: path.split('.'),
      cause: `is ${low}, but must be at most ${other}, ${high}`,
      remedy: 'Change one of them.',
    };
  }
  const { environmentalOpportunity: eo, greenRevenues, tradedValue, liquidity } = screens ?? {};
  yield* atMost('selection.enterAt', selection?.enterAt, '`count`', selection?.count);
  yield* atMost('selection.count', selection?.count, 'one less than `leaveAt`', selection && selection.leaveAt - 1);
  yield* atMost(
    'screens.environmentalOpportunity.leaveBelow',
    eo?.leaveBelow,
    'the level to enter',
    eo?.enterAbove ?? eo?.above,
  );
  yield* atMost('screens.greenRevenues.leaveBelow', greenRevenues?.leaveBelow, '`atLeast`', greenRevenues?.atLeast);
  yield* atMost('screens.tradedValue.minDays', tradedValue?.minDays, '`days`', tradedValue?.days);
  yield* atMost('screens.liquidity.monthsToStay', liquidity?.monthsToStay, '`monthsToEnter`', liquidity?.monthsToEnter);
  if (capping?.method === 'aggregate') yield* atMost('capping.threshold', capping.threshold, '`limit`', capping.limit);
  if (capping?.method === 'tilt') yield* atMost('capping.floor', capping.floor, '`limit`', capping.limit);
  const large = floatBands?.restrictedWhenLarge;
  yield* atMost('floatBands.restrictedWhenLarge.releasedBelow', large?.releasedBelow, '`atLeast`', large?.atLeast);
  const tops = floatBands?.tops;
  if (tops && (tops.at(-1) !== '1' || tops.some((top, at) => decimal(top).lte(tops[at - 1] ?? 0)))) {
    yield { path: ['floatBands', 'tops'], cause: 'must rise, and end at 100%', remedy: 'List them from the lowest.' };
  }
}

function scheduleFaults(rules: Rules): Fault[] {
  const calendar = new Calendar();
  const faults = new Map<string, Fault>();
  const add = (path: KeyPath, cause: string, remedy: string): unknown =>
    faults.has(path.join()) || faults.set(path.join(), { path, cause, remedy });
  const readOns = Object.entries<{ readOn?: DayRule }>({ ...rules.screens } as Record<string, object>);
  const keys = { REVIEW: 'reviews', CAPPING: 'cappings', EXCLUSION_CHECK: 'exclusionChecks' } as const;
  let lastImplemented = '';
  for (const year of SAMPLE_YEARS) {
    for (let month = 1; month <= 12; month++) {
      for (const { kind, period, cutOff, priceDate, announced, implemented } of eventsOf(
        rules,
        { year, month },
        calendar,
      )) {
        const path = [keys[kind], rules[keys[kind]]?.findLastIndex(({ months }) => months.includes(month)) ?? 0];
        if (cutOff > implemented || (priceDate ?? cutOff) > implemented) {
          add(
            path,
            `would be implemented on ${implemented}, before the day whose data it reads`,
            'Move one of its days.',
          );
        }
        if (announced && (announced < cutOff || announced > implemented)) {
          const remedy = `Choose a day from its cut-off, ${cutOff}, to its implementation, ${implemented}.`;
          add(path, `would be announced on ${announced}`, remedy);
        }
        if (kind === 'EXCLUSION_CHECK') continue;
        if (implemented <= lastImplemented) {
          add(
            path,
            `would be implemented on ${implemented}, no later than the review or capping before it`,
            'Give each its own month; a review includes a capping.',
          );
        }
        lastImplemented = implemented;
        for (const [name, { readOn }] of kind === 'REVIEW' ? readOns : []) {
          if (readOn === undefined || scheduledDay(readOn, period, calendar) <= cutOff) continue;
          add(
            ['screens', name, 'readOn'],
            `would fall after the ${cutOff} cut-off`,
            "Add this day to the review's `cutOff` list.",
          );
        }
      }
    }
  }
  return [...faults.values()];
}
