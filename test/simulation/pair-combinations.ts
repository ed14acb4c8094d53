import fc from 'fast-check';
import type { Definition } from '../../src/core/definition/definition';
import { addDays, dayNumber, weekdayOf } from '../../src/core/values/date';
import { decimal } from '../../src/core/values/decimal';
import { familyOf, PLAIN } from '../support/engine';
import { EVENT_NAMES, type EventName, LINE_EVENTS, spinOff } from './pair-events';
import { LAUNCH, World } from './pair-world';

const DAYS = ['2024-06-12', '2024-06-13'];
export const LAST_DAY = '2024-06-25';
export const COUNT = 5;

/** A is the largest constituent, A2 its company's other line, S its child, and F is announced to replace E. */
type Subject = 'A' | 'A2' | 'S' | 'E' | 'F';

/** How S is spun off from A, on the first day, where an event is about S. */
const BIRTHS = { priced: { priced: true }, unpriced: {}, 'unpriced and late': { late: true } };

export interface Combination {
  readonly events: readonly { readonly name: EventName; readonly subject: Subject; readonly day: number }[];
  readonly birth?: keyof typeof BIRTHS;
}

const isOfLine = (name: EventName): name is keyof typeof LINE_EVENTS => name in LINE_EVENTS;

export function describeCombination({ events, birth }: Combination) {
  const each = events.map(
    ({ name, subject, day }) => `${name}${isOfLine(name) ? ` of ${subject}` : ''} on day ${day + 1}`,
  );
  return [...(birth ? [`S is spun off ${birth}`] : []), ...each.sort()].join('; ');
}

/** Every two events, on one line, a parent and its child, or a company's two lines, on one day and on adjacent ones. */
export function everyPair(): Combination[] {
  const subjects: Subject[][] = [
    ['A', 'A'],
    ['A', 'A2'],
    ['A2', 'A'],
    ['A', 'S'],
    ['S', 'A'],
    ['S', 'S'],
    ['E', 'E'],
    ['F', 'F'],
  ];
  const all = EVENT_NAMES.flatMap((first) =>
    EVENT_NAMES.flatMap((second) =>
      subjects.flatMap(([one, other]) =>
        [0, 1].flatMap((day) =>
          withBirths([
            { name: first, subject: one, day: 0 },
            { name: second, subject: other, day },
          ]),
        ),
      ),
    ),
  );
  return [...new Map(all.filter(isCoherent).map((each) => [describeCombination(each), each])).values()];
}

export function sampledTriples(seed: number, count: number): Combination[] {
  const event = fc.record({
    name: fc.noBias(fc.constantFrom(...EVENT_NAMES)),
    subject: fc.noBias(fc.constantFrom<Subject>('A', 'A', 'A2', 'S', 'E', 'F')),
    day: fc.noBias(fc.nat(1)),
  });
  const triple = fc
    .tuple(fc.tuple(event, event, event), fc.noBias(fc.nat(2)))
    .map(([events, birth]) => withBirths(events).at(-birth) ?? { events })
    .filter(isCoherent);
  return fc.sample(triple, { seed, numRuns: count });
}

function withBirths(events: Combination['events']): Combination[] {
  if (!events.some(({ name, subject }) => subject === 'S' && isOfLine(name))) return [{ events }];
  return (Object.keys(BIRTHS) as (keyof typeof BIRTHS)[]).map((birth) => ({ events, birth }));
}

/** Leaves out what no set of files can say, and the few cases in which holders do gain or lose by the stated rules. */
function isCoherent({ events }: Combination) {
  return events.every((one, at) =>
    events.every((other, otherAt) => {
      if (at === otherAt) return true;
      const has = (first: RegExp, second: RegExp) => first.test(one.name) && second.test(other.name);
      if (!isOfLine(one.name))
        return !(
          one.name === other.name ||
          has(/capping/, /cut-off|review/) ||
          (has(/cut-off|price date/, /review|capping/) && one.day >= other.day) ||
          (has(/holiday/, /holiday/) && one.day === other.day)
        );
      // A leaving price replaces the previous close, in which a closed day's dividend still is.
      const isClosed = events.some(({ name, day }) => name.startsWith('holiday') && day === one.day);
      if (isClosed && one.subject === other.subject && has(/^dividend/, /^(conv|take|deli).* at a price/)) return false;
      if (one.subject !== other.subject || one.day !== other.day) return true;
      // One row to a key, and one way out.
      if (one.name.split(' ')[0] === other.name.split(' ')[0] && !/^(spin-off|stake)/.test(one.name)) return false;
      if (has(/^stake/, /^stake/) || has(/^(conversion|takeover|delisting)/, /^(conversion|takeover|delisting)/))
        return false;
      // A missing price is the last one known, dividend or none.
      if (has(/^dividend/, /no trade/)) return false;
      // The old share is the one before a split or scrip issue, and says nothing of other actions.
      return !has(/old share/, /^(rights|adjustment|repayment|spin-off|stake)|at a price/);
    }),
  );
}

const REVIEWED = 'reviews: [{ months: [6], cutOff: first friday, implemented: third friday }]';
const CAPPED = 'capping: { method: single, limit: 30% }';
const SELECTION = `count: ${COUNT}, reserve: 2`;
const CAPPINGS = 'cappings: [{ months: [6], prices: first friday, implemented: third friday }]';

const REBALANCED = 'rebalances: [{ months: [6], prices: first friday, implemented: third friday }]';

/** A company's score and target weight, which its successor keeps. */
export const scoreOf = (id: string): number => ({ A: 6, B: 3, F: 2 })[id.replace(/^N/, '')[0]] ?? 1;

export const companyOf = (id: string) => (/^N?A2?$/.test(id) ? 'A' : id);

/** One index for each way of weighting, and of choosing. */
const INDICES = {
  MARKET: '',
  PRICE: 'weighting: price',
  CAPPED: `${CAPPINGS}\n${CAPPED}`,
  TOP: `${REVIEWED}\nselection: { ${SELECTION}, trimAfterSpinOff: true }\n${CAPPED}`,
  TOPPRICE: `${REVIEWED}\nselection: { ${SELECTION} }\nweighting: price`,
  HELD: `${REVIEWED}\nselection: { ${SELECTION}, fillVacancies: false }\nholdWeights: true\n${CAPPED}`,
  ALL: REVIEWED,
  CHILD: `${REVIEWED}\nselection: { ${SELECTION} }\ncapping: { method: single, limit: 30%, by: line }`,
  EQUAL: `${REBALANCED}\nweighting: equal`,
  TOPEQUAL: `${REVIEWED}\nselection: { ${SELECTION} }\nweighting: equal`,
  SCORED: `${REBALANCED}\nweighting: { by: score }\nreinvest: close`,
  TILTED: `${REBALANCED}\nweighting: { tilt: score, power: 2 }\n${CAPPED}`,
  TARGET: 'weighting: target',
  HOLDINGS: 'weighting: holdings',
};

/** GROUNDRULES_PAIR_INDICES names some of them, as `EQUAL,TARGET`. A child needs its parent. */
const CHOSEN = process.env.GROUNDRULES_PAIR_INDICES?.split(',') ?? Object.keys(INDICES);

const DEFINITIONS = CHOSEN.map((code): Definition => {
  const rules = INDICES[code];
  const definition = familyOf(
    `${/target|holdings/.test(rules) ? PLAIN.replace('universe: ALL\n', '') : PLAIN}${rules}\n`,
  ).at(-1)!;
  return { ...definition, code, parent: code === 'CHILD' ? 'ALL' : undefined };
});

const dayRule = (date: string) => `${dayNumber('2024-06-21') - dayNumber(date)} days before third friday`;

/** The close after which the review, the rebalance or the second set of weights and holdings comes in. */
function implementedOn({ events }: Combination) {
  const effective = DAYS[events.find(({ name }) => name === 'review' || name === 'capping')?.day ?? -1];
  return effective ? addDays(effective, -1) : '2024-06-20';
}

/** The indices, with their scheduled days moved to where the combination wants them. */
function definitionsFor(combination: Combination): Definition[] {
  const { events } = combination;
  const dayOf = (wanted: EventName) => DAYS[events.find(({ name }) => name === wanted)?.day ?? -1];
  const cutOff = dayRule(dayOf('cut-off') ?? '2024-06-07');
  const prices = dayRule(dayOf('price date') ?? '2024-06-07');
  const implemented = dayRule(implementedOn(combination));
  return DEFINITIONS.map((definition) => {
    const { reviews, cappings, rebalances } = definition.rules;
    const capping = [{ months: [6], prices, implemented }];
    const rules = dayOf('capping')
      ? { reviews: reviews && [{ ...reviews[0], months: [12] }], cappings: capping }
      : { reviews: reviews && [{ ...capping[0], cutOff }], cappings: cappings && capping };
    return { ...definition, rules: { ...definition.rules, ...rules, rebalances: rebalances && capping } };
  });
}

/** Lives through the combination's days. */
export function worldOf(combination: Combination): World {
  const { events, birth } = combination;
  const first = (subject: string, names: RegExp) =>
    events.filter((each) => each.subject === subject && names.test(each.name)).sort((a, b) => a.day - b.day)[0]?.name;
  const isOutside = (subject: string) => first(subject, /^(join|leave)$/) === 'join';
  const world = new World(definitionsFor(combination), ['A', 'A2', 'E', 'F'].filter(isOutside));

  for (let date = LAUNCH; date <= LAST_DAY; date = addDays(date, 1)) {
    if (weekdayOf(date) > 5) continue;
    world.date = date;
    const today = events.filter(({ day }) => DAYS[day] === date);
    for (const stock of date === '2024-06-11' ? world.stocks.values() : [])
      if (first(stock.id, /^(suspension|resumption)/) === 'resumption') LINE_EVENTS.suspension(world, stock);
    for (const name of EVENT_NAMES) {
      if (name === 'spin-off' && birth && date === DAYS[0])
        spinOff({ ...BIRTHS[birth], id: 'S', member: !isOutside('S') })(world, world.stocks.get('A')!);
      for (const { subject } of today.filter((event) => event.name === name)) {
        const stock = world.stocks.get(subject);
        if (isOfLine(name) && stock && !stock.gone) LINE_EVENTS[name](world, stock);
        if (name.startsWith('holiday')) world.holidays.push(date);
        if (name === 'holiday') world.idle.add('all');
      }
    }
    world.close();
    if (date === LAUNCH || date === implementedOn(combination)) giveCompositions(world);
  }
  const companies = new Set([...world.stocks.keys()].map(companyOf));
  world.market.attribute(LAUNCH, 'score', Object.fromEntries([...companies].map((id) => [id, scoreOf(id)])));
  return world;
}

/** Today's members: each at its company's score, in weight or in thousands of dollars. */
function giveCompositions({ market, date, stocks, members }: World) {
  const amounts = (amountOf: (id: string) => number) =>
    Object.fromEntries([...members.get(date)!].map((id) => [id, amountOf(id)]));
  const sharesOf = (id: string) =>
    decimal(String(1000 * scoreOf(id)))
      .div(stocks.get(id)!.value)
      .toString() as unknown as number;
  market
    .given(date, 'weights', amounts(scoreOf), {}, 'TARGET')
    .given(date, 'holdings', amounts(sharesOf), {}, 'HOLDINGS');
}
