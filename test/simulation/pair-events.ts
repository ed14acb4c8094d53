import type { ActionType } from '../../src/core/facts/vocabulary';
import type { Stock, World } from './pair-world';

/** A line that trades late has its first row on this day, after both days of events. */
const LATE = '2024-06-17';

type Happen = (world: World, stock: Stock) => void;

const divide =
  (type: ActionType, issued: number, old: number, multiple: number): Happen =>
  (world, stock) => {
    world.act(stock, type, { new: issued, old });
    stock.value = stock.value.div(multiple);
  };

const rights =
  (ofPrice: number): Happen =>
  (world, stock) => {
    const offer = stock.value.times(ofPrice);
    world.act(stock, 'rights', { new: 1, old: 4, price: world.quote(stock, offer) });
    if (ofPrice < 1) stock.value = stock.value.times(4).plus(offer).div(5);
  };

/** One new share for two, worth 40% of the parent in all. */
export const spinOff =
  ({ priced = false, late = false, member = true, id = '' }): Happen =>
  (world, stock) => {
    const child = world.bear(id || `S${world.stocks.size}`, stock.value.times(0.8), late ? LATE : world.date, member);
    const price = priced ? world.quote(stock, child.value) : undefined;
    if (!priced) child.parents = [stock.id];
    world.act(stock, 'spin_off', { new: 1, old: 2, other: child.id, price });
    stock.value = stock.value.times(0.6);
  };

const stake =
  (other: string, priced: boolean): Happen =>
  (world, stock) => {
    const { value } = Object.assign(world.stocks.get(other)!, { firstRow: undefined });
    world.act(stock, 'spin_off', { new: 1, old: 50, other, price: priced ? world.quote(stock, value) : undefined });
    stock.value = stock.value.minus(value.div(50));
  };

const leave =
  (type: ActionType, priced: boolean, acquirer?: string): Happen =>
  (world, stock) => {
    const other = acquirer === undefined ? undefined : world.stocks.get(acquirer)!;
    const exchange = other && { new: stock.value.toString(), old: other.value.toString(), other: other.id };
    world.act(stock, type, { ...exchange, price: priced ? world.quote(stock, stock.value) : undefined });
    stock.gone = true;
  };

const convert =
  (priced: boolean): Happen =>
  (world, stock) => {
    const company = stock.id[0] === 'A' ? 'A' : undefined;
    const successor = world.bear(`N${stock.id}`, stock.value.div(2), world.date, stock.member, company);
    const price = priced ? world.quote(stock, stock.value) : undefined;
    world.act(stock, 'conversion', { new: 2, old: 1, other: successor.id, price });
    for (const each of world.stocks.values()) if (each.parents?.includes(stock.id)) each.parents.push(successor.id);
    stock.gone = true;
  };

const suspend =
  (priced: boolean): Happen =>
  (world, stock) => {
    world.act(stock, 'suspension', { price: priced ? world.quote(stock, stock.value) : undefined });
    stock.suspended = true;
  };

const dividend =
  (basis: 'new' | 'old'): Happen =>
  (world, stock) => {
    const amount = stock.value.div(25);
    world.market.dividend(world.date, stock.id, world.quote(stock, amount), undefined, basis);
    stock.value = stock.value.minus(amount);
  };

const membership =
  (member: boolean): Happen =>
  (world, stock) => {
    if (stock.member !== member) world.market[member ? 'joins' : 'leaves'](world.date, stock.id);
    stock.member = member;
  };

/** What can happen to a line, in the order in which the events of one day are meant. */
export const LINE_EVENTS = {
  'currency change': (world, stock) => {
    stock.currency = stock.currency === 'USD' ? 'EUR' : 'USD';
    world.market.describe(world.date, stock.id, { currency: stock.currency });
  },
  'dividend on the old share': dividend('old'),
  split: divide('split', 4, 1, 4),
  consolidation: divide('consolidation', 1, 5, 0.2),
  scrip: divide('scrip', 1, 4, 1.25),
  rights: rights(0.5),
  'rights above the market': rights(1.1),
  repayment: (world, stock) => {
    world.act(stock, 'capital_repayment', { amount: world.quote(stock, stock.value.div(10)) });
    stock.value = stock.value.times(0.9);
  },
  adjustment: (world, stock) => {
    stock.value = stock.value.times(0.75);
    world.act(stock, 'adjustment', { price: world.quote(stock, stock.value) });
  },
  'spin-off at a price': spinOff({ priced: true }),
  'spin-off at a price, trading late, outside the universe': spinOff({ priced: true, late: true, member: false }),
  'spin-off': spinOff({}),
  'spin-off, outside the universe': spinOff({ member: false }),
  'spin-off, trading late': spinOff({ late: true }),
  'stake in a constituent': stake('B', false),
  'stake in an outsider': stake('X', false),
  'stake in an outsider at a price': stake('X', true),
  conversion: convert(false),
  'conversion at a price': convert(true),
  'conversion into a constituent': leave('conversion', false, 'C'),
  takeover: leave('takeover', false),
  'takeover at a price': leave('takeover', true),
  'takeover for stock': leave('takeover', false, 'C'),
  delisting: leave('delisting', false),
  'delisting at a price': leave('delisting', true),
  suspension: suspend(false),
  dividend: dividend('new'),
  'suspension at a price': suspend(true),
  resumption: (world, stock) => {
    world.act(stock, 'resumption');
    stock.suspended = false;
  },
  'shares row': (world, stock) => world.market.shares(world.date, stock.id, 7000, 0.5),
  join: membership(true),
  leave: membership(false),
  'no trade': (world, stock) => world.idle.add(stock),
} satisfies Record<string, Happen>;

/** What can happen to the whole index. */
const DAY_EVENTS = ['holiday', 'holiday with prices', 'cut-off', 'price date', 'capping', 'review'] as const;

export type EventName = keyof typeof LINE_EVENTS | (typeof DAY_EVENTS)[number];

export const EVENT_NAMES = [...Object.keys(LINE_EVENTS), ...DAY_EVENTS] as EventName[];
