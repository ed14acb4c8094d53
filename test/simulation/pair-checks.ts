import { Decimal, sum } from '../../src/core/values/decimal';
import { groupBy } from '../../src/core/values/order';
import type { History } from '../support/history';
import { type Combination, companyOf, COUNT, LAST_DAY, scoreOf, worldOf } from './pair-combinations';
import type { World } from './pair-world';

/** These change no membership, and so no review. */
const NEUTRAL =
  /^(currency|dividend|split|consolidation|scrip|rights|repayment|adjustment|shares|no trade|holiday|cut-off|price date|review)/;

type Check = (history: History, world: World, combination: Combination, code: string) => string | undefined;

const reviewOf = (history: History) =>
  history.dates.map((date) => history.day(date)).find(({ review }) => review && review.kind !== 'LAUNCH');

const standsStill: Check = (history) => {
  const moved = history.dates.find((date) => history.levels(date)?.totalReturn !== '1000.00000000');
  return moved && `the total return is ${history.levels(moved)?.totalReturn} on ${moved}`;
};

const keepsCount: Check = (history, world, _, code) => {
  const day = reviewOf(history);
  if (day?.review?.kind !== 'REVIEW' || !/^(TOP|HELD|CHILD)/.test(code)) return undefined;
  // A spun-off line that has not traded, and is not in the universe, is on its way out.
  const isPassing = (id: string) =>
    !world.members.get(day.date)!.has(id) && day.review!.implemented < (world.stocks.get(id)!.firstRow ?? LAST_DAY);
  const companies = new Set(
    history
      .members(day.date)
      .filter((id) => !isPassing(id))
      .map(companyOf),
  );
  return companies.size === COUNT ? undefined : `it holds ${[...companies]} after the review`;
};

const implementsAnnouncement: Check = (history, _, { events, birth }, code) => {
  if (/^(TARGET|HOLDINGS)/.test(code)) return undefined;
  const day = reviewOf(history);
  const isNeutral = ({ name }: Combination['events'][number]) => NEUTRAL.test(name) || /^conversion( at|$)/.test(name);
  if (day?.review?.kind !== 'REVIEW' || birth || !events.every(isNeutral)) return undefined;
  const { verdicts } = history.day(day.review.cutOff).announcements[0];
  const asFirstNamed = (ids: string[]) =>
    ids
      .map((id) => id.replace(/^N/, ''))
      .sort()
      .join();
  const announced = asFirstNamed(verdicts.filter(({ selected }) => selected).map(({ security }) => security));
  const held = asFirstNamed(history.members(day.date));
  return held === announced ? undefined : `it announced ${announced} and holds ${held}`;
};

/** What a holder has of a line, with whatever it has spun off that is not `weighed` apart. */
function trueValue(history: History, world: World, date: string, id: string, weighed: string[]): Decimal {
  const { shares, investability, factor } = history.position(id, date)!;
  const inside = history
    .members(date)
    .filter((each) => world.stocks.get(each)!.parents?.includes(id) && !weighed.includes(each));
  return sum([
    world.values.get(date)!.get(id)!.times(shares).times(investability).times(factor),
    ...inside.map((each) => trueValue(history, world, date, each, weighed)),
  ]);
}

/** A rebalance gives each company in the universe its target, in what holders really have. */
const meetsTargets: Check = (history, world, { events }, code) => {
  const day = reviewOf(history);
  if (!day || !/EQUAL|SCORED/.test(code) || events.some(({ name }) => name.startsWith('dividend'))) return undefined;
  const { date } = day;
  // A line with no price of its own is inside its parent's.
  const { prices } = day.opening ?? { prices: {} };
  const isInside = (id: string) =>
    prices[id] === '0' ||
    (prices[id] === undefined && history.day(day.opening?.previousDate).close!.carried[id] === '0');
  const weighed = history.members(date).filter((id) => !isInside(id));
  const companies = groupBy(
    weighed.filter((id) => world.members.get(date)!.has(id)),
    companyOf,
  );
  const perPoint = [...companies].map(([company, ids]) =>
    sum(ids.map((id) => trueValue(history, world, date, id, weighed))).div(code === 'SCORED' ? scoreOf(company) : 1),
  );
  const wrong = perPoint.findIndex((value) => value.div(perPoint.at(-1)!).minus(1).abs().gt(1e-9));
  return wrong < 0
    ? undefined
    : `${[...companies.keys()][wrong]} has ${perPoint[wrong].div(perPoint.at(-1)!).toFixed(6)} of its target`;
};

/** Events that leave a holder with all that it had move no company's weight. A fund pays for its rights. */
const keepsWeights: Check = (history, _, { events, birth }, code) => {
  const harmless =
    /^(currency|split|consolidation|scrip|shares|no trade|holiday|cut-off|price date|review|capping|conversion( at|$))/;
  const isHarmless = ({ name }: { name: string }) =>
    harmless.test(name) || (name.startsWith('rights') && code !== 'HOLDINGS');
  if (!/^(EQUAL|SCORED|TARGET|HOLDINGS)/.test(code) || birth || history.failure || !events.every(isHarmless))
    return undefined;
  const byCompany = (date: string) => {
    const lines = groupBy(Object.entries(history.weights(date)), ([id]) => companyOf(id.replace(/^N+/, '')));
    return new Map([...lines].map(([company, each]) => [company, each.reduce((all, [, weight]) => all + weight, 0)]));
  };
  const first = byCompany(history.dates[0]);
  for (const date of history.dates) {
    const weights = byCompany(date);
    const moved = [...first].find(([company, weight]) => !(Math.abs(weights.get(company)! - weight) < 1e-8));
    if (moved) return `${moved[0]} weighs ${weights.get(moved[0])} on ${date}, not ${moved[1]}`;
  }
  return undefined;
};

/** With no dividend since its price date, a capping's weights are those of what holders really have. */
const capsTrueValues: Check = (history, world, { events }) => {
  const day = reviewOf(history);
  const items = day?.review?.capping?.items;
  if (!day || !items || events.some(({ name }) => name.startsWith('dividend'))) return undefined;
  const weighed = items.flatMap(({ securities }) => securities);
  const values = items.map(({ securities }) =>
    sum(securities.map((id) => trueValue(history, world, day.date, id, weighed))),
  );
  const wrong = items.findIndex(({ weight }, at) => values[at].div(sum(values)).minus(weight).abs().gt(1e-9));
  return wrong < 0
    ? undefined
    : `${items[wrong].key} is capped to ${items[wrong].weight}, and weighs ${values[wrong].div(sum(values)).toFixed(6)}`;
};

/** What is wrong with each index, and whether any stopped to ask for a price that the files do not give. */
export function check(combination: Combination): { faults: string[]; asksForPrice: boolean } {
  const world = worldOf(combination);
  const faults: string[] = [];
  const histories = world.market.runEach(LAST_DAY, world.holidays);
  const failures = [...histories.values()].map(({ failure }) => failure?.message ?? '');
  const unvalued = [...world.stocks.values()].filter(({ parents }) => parents).map(({ id }) => id);
  // An index that did not hold the line stops later, at a line that was to come from it.
  const lacksPrice = new RegExp(`needs a price for (${unvalued.join('|')}),|^(NS|S\\d+) joins .* no share count`);
  const asksForPrice = unvalued.length > 0 && failures.some((text) => lacksPrice.test(text));
  for (const [code, history] of histories) {
    if (history.failure && !asksForPrice) faults.push(`${code}: ${history.failure.message}`);
    for (const each of [standsStill, keepsCount, implementsAnnouncement, capsTrueValues, meetsTargets, keepsWeights]) {
      const fault = each(history, world, combination, code);
      if (fault) faults.push(`${code}: ${fault}`);
    }
  }
  return { faults, asksForPrice };
}
