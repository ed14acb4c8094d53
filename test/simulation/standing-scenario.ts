import fc from 'fast-check';
import { KIND_NAMES } from '../../src/core/facts/kinds';
import { ACTION_TYPES } from '../../src/core/facts/vocabulary';
import { Decimal } from '../../src/core/values/decimal';
import type { Row, Tables } from '../demo/market-tables';

/** The second and third Fridays of June are among them. */
export const DAYS = ['12', '13', '14', '17', '18', '19', '20', '21', '24', '25'].map((day) => `2024-06-${day}`);

/** In the order in which they apply at an open. */
const EVENT_TYPES = [...ACTION_TYPES, 'shares', 'membership'] as const;

const upTo = (max: number) => fc.noBias(fc.integer({ min: 1, max }));

const event = fc.record({
  type: fc.noBias(fc.constantFrom(...EVENT_TYPES)),
  line: upTo(60),
  other: upTo(60),
  a: upTo(7),
  b: upTo(7),
  percent: upTo(90),
  either: fc.boolean(),
});

/** A few lines, and for each day after the first its events and whether prices are given or must be carried. */
export const scenario = fc.record({
  lines: fc.array(
    fc.record({ currency: fc.constantFrom('USD', 'GBX', 'JPY'), cents: upTo(90_000), shares: upTo(9000) }),
    {
      minLength: 4,
      maxLength: 6,
    },
  ),
  days: fc.array(fc.record({ events: fc.array(event, { maxLength: 6 }), priced: fc.boolean() }), {
    minLength: DAYS.length - 1,
    maxLength: DAYS.length - 1,
  }),
});

type Sampled<Of> = Of extends fc.Arbitrary<infer Value> ? Value : never;

interface Line {
  security: string;
  currency: string;
  price: Decimal;
  membership?: Row;
  suspended?: boolean;
}

const text = (value: Decimal) => value.toSignificantDigits(24).toString();

/** The scenario's rows, with each price worked out here from the terms of the actions before it. */
export function tablesOf({ lines: first, days }: Sampled<typeof scenario>, universe: string) {
  const tables = Object.fromEntries(KIND_NAMES.map((kind) => [kind, [] as Row[]])) as Tables;
  let lines: Line[] = [];
  let date = DAYS[0];
  let yesterday = date;

  function list(currency: string, price: Decimal) {
    const line: Line = { security: `${universe}-${tables.securities.length}`, currency, price };
    tables.securities.push({ security: line.security, currency });
    lines.push(line);
    return line;
  }

  function join(line: Line) {
    tables.universes.push((line.membership = { universe, security: line.security, from: date }));
  }

  function writePrices(priced: Line[]) {
    tables.prices.push(...priced.map(({ security, price }) => ({ date, security, close: text(price) })));
  }

  function apply({ type, a, b, percent, either, ...choice }: Sampled<typeof event>, line: Line) {
    const { security, price } = line;
    const part = price.times(percent).div(100).toSignificantDigits(6);
    const act = (terms: Record<string, unknown> = {}) =>
      tables.actions.push({ ex_date: date, security, type, ...terms } as Row);
    // The first line stays throughout, so that no index is ever empty.
    const mayLeave = line !== lines[0];
    switch (type) {
      case 'split':
      case 'consolidation': {
        const [issued, old] = type === 'split' ? [a + b, b] : [b, a + b];
        line.price = price.times(old).div(issued);
        return act({ new: issued, old });
      }
      case 'scrip':
        line.price = price.times(b).div(a + b);
        return act({ new: a, old: b });
      case 'rights': {
        const offer = either ? part : price.plus(part).toSignificantDigits(6);
        if (either) line.price = Decimal.sum(price.times(b), offer.times(a)).div(a + b);
        return act({ new: a, old: b, price: offer });
      }
      case 'capital_repayment':
        line.price = price.minus(part);
        return act({ amount: part });
      case 'adjustment':
        line.price = part;
        return act({ price: part });
      case 'spin_off': {
        const child = list(line.currency, part.times(b).div(a).toSignificantDigits(6));
        if (either) join(child);
        tables.shares.push({ date, security: child.security, shares: String(percent * 100) });
        line.price = price.minus(child.price.times(a).div(b));
        return act({ new: a, old: b, price: child.price, other: child.security });
      }
      case 'conversion':
      case 'takeover':
      case 'delisting': {
        if (!mayLeave) return;
        lines = lines.filter((each) => each !== line);
        const other = lines[choice.other % lines.length].security;
        return act(type === 'delisting' || either ? {} : { new: a, old: b, other });
      }
      case 'suspension':
      case 'resumption':
        if (Boolean(line.suspended) === (type === 'suspension')) return;
        line.suspended = !line.suspended;
        return act();
      case 'shares':
        if (tables.shares.some((row) => row.date === date && row.security === security)) return;
        return tables.shares.push({ date, security, shares: String(a * 1000), free_float: `${percent}%` });
      case 'membership':
        if (!line.membership) return join(line);
        if (!mayLeave || line.membership.from === date) return;
        line.membership.to = yesterday;
        line.membership = undefined;
    }
  }

  for (const { currency, cents, shares } of first) {
    const line = list(currency, new Decimal(cents).div(100));
    tables.shares.push({ date, security: line.security, shares: String(shares) });
    join(line);
  }
  writePrices(lines);
  days.forEach(({ events, priced }, at) => {
    [yesterday, date] = [date, DAYS[at + 1]];
    const quoted = [...lines];
    const done = new Set<string>();
    for (const each of events.toSorted((a, b) => EVENT_TYPES.indexOf(a.type) - EVENT_TYPES.indexOf(b.type))) {
      const line = quoted[each.line % quoted.length];
      const key = `${line.security} ${each.type}`;
      if (lines.includes(line) && !done.has(key)) apply(each, line);
      done.add(key);
    }
    writePrices(priced ? lines : lines.slice(0, 1));
  });
  return tables;
}
