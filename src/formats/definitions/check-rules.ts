import type { Rules } from '../../core/definition/rules';
import { isGiven, keepsOwnHoldings } from '../../core/definition/traits';
import { eventsOf } from '../../core/engine/scheduled-events';
import { Calendar } from '../../core/values/calendar';
import { addDays, isIsoDate } from '../../core/values/date';
import { decimal, type DecimalText } from '../../core/values/decimal';
import { groupBy } from '../../core/values/order';
import { type DayRule, scheduledDay } from '../../core/values/schedule';
import type { Fault } from './faults';
import type { KeyPath } from './yaml-file';

// These twelve years put the first of each month on every day of the week.
const SAMPLE_YEARS = Array.from({ length: 12 }, (_, offset) => 2017 + offset);

/** As far as a day rule can reach. */
const MOST_DAYS_AHEAD = 99;

const CHOOSING_KEYS = ['universe', 'constituents', 'parent', 'reviews', 'screens', 'selection', 'floatBands'];

/** The faults that lie between keys, which the schema cannot see. */
export function checkRules(rules: Rules, hasParent: boolean): Fault[] {
  const rebalances = [...rebalanceFaults(rules)];
  const schedule = rebalances.length > 0 ? rebalances : scheduleFaults(rules);
  return [...sourceFaults(rules, hasParent), ...idleKeys(rules), ...thresholdFaults(rules), ...schedule];
}

function* sourceFaults(rules: Rules, hasParent: boolean): Generator<Fault> {
  const has = (key: string): boolean => (key === 'parent' ? hasParent : rules[key as keyof Rules] !== undefined);
  const [first, second] = ['universe', 'constituents', 'parent'].filter(has);
  if (isGiven(rules)) {
    const cause = `cannot stand beside \`weighting: ${rules.weighting as string}\`, whose rows are the whole composition`;
    for (const key of CHOOSING_KEYS.filter(has)) yield { path: [key], cause, remedy: 'Remove it, or set it to null.' };
  } else if (!first) {
    const remedy = 'Name a `universe`, or a `parent` index to draw from, or list its `constituents`.';
    yield { path: ['universe'], cause: 'is missing', remedy };
  } else if (second) yield { path: [first], cause: `cannot stand beside \`${second}\``, remedy: 'Keep one of them.' };
  for (const [id, all] of groupBy(rules.constituents ?? [], (each) => each))
    if (all.length > 1) yield { path: ['constituents'], cause: `lists ${id} twice`, remedy: 'Keep one of them.' };
}

function* rebalanceFaults({ rebalances = [] }: Rules): Generator<Fault> {
  for (const [at, { months, implemented, prices = implemented }] of rebalances.entries()) {
    const path = ['rebalances', at];
    if ([prices, implemented].some((day) => isIsoDate(day) === Boolean(months))) {
      const remedy = 'Give `months` with days such as "third friday", or no `months` and dates.';
      yield { path, cause: months ? 'has both `months` and a date' : 'has a day but no `months`', remedy };
    } else if (!months && (prices > implemented || addDays(prices, MOST_DAYS_AHEAD) < implemented)) {
      const cause = `must have its prices on the day that it is implemented, or up to ${MOST_DAYS_AHEAD} days before`;
      yield { path, cause, remedy: 'Move one of its days.' };
    }
  }
}

function* idleKeys(rules: Rules): Generator<Fault> {
  const needs = (key: string, other: string): Fault => ({
    path: [key],
    cause: `does nothing without ${other}`,
    remedy: 'Add that, or set this key to null.',
  });
  const { reviews, rebalances, cappings } = rules;
  for (const key of ['screens', 'selection'] as const) {
    if (rules[key] && !reviews && !rebalances) yield needs(key, '`reviews` or `rebalances`');
  }
  for (const key of ['newIssues', 'exclusionChecks'] as const)
    if (rules[key] && !reviews) yield needs(key, '`reviews`');
  // Weights that are set are capped at the launch, if never again.
  if (rules.capping && !(reviews ?? rebalances ?? cappings) && !keepsOwnHoldings(rules))
    yield needs('capping', '`reviews` or `cappings`');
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
      const events = eventsOf(rules, { year, month }, calendar);
      for (const { kind, rebalance, period, cutOff, priceDate, announced, implemented } of events) {
        const key = rebalance ? 'rebalances' : keys[kind];
        const path = [key, Math.max(0, rules[key]?.findLastIndex(({ months }) => months?.includes(month)) ?? 0)];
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
        if (implemented <= lastImplemented && !rebalance) {
          add(
            path,
            `would be implemented on ${implemented}, no later than the review or capping before it`,
            'Give each its own month; a review includes a capping.',
          );
        }
        if (!rebalance) lastImplemented = implemented;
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
