import type { Definition } from '../../src/core/definition/definition';
import type { ActionType } from '../../src/core/facts/vocabulary';
import { Decimal } from '../../src/core/values/decimal';
import { Scenario, UNBORN } from '../support/engine';

export const LAUNCH = '2024-06-05';
const PER_USD = { USD: 1, EUR: 0.8 };

export interface Stock {
  readonly id: string;
  /** What a share is worth to its holder, in USD. */
  value: Decimal;
  currency: keyof typeof PER_USD;
  member: boolean;
  /** It has no price rows before this day. */
  tradesFrom: string;
  /** Its first price row, from the day on which it was last handed out. */
  firstRow?: string;
  suspended?: boolean;
  gone?: boolean;
  /** The line that it was spun off from with no price, and that line's successor. */
  parents?: string[];
}

/** A small market in which nobody gains or loses. It works out each price from the events, apart from the engine. */
export class World {
  readonly market: Scenario;
  readonly stocks = new Map<string, Stock>();
  readonly holidays: string[] = [];
  /** Each line's value at each day's close. */
  readonly values = new Map<string, Map<string, Decimal>>();
  /** The universe at each day's close. */
  readonly members = new Map<string, Set<string>>();
  date = LAUNCH;
  /** The lines that have no row today, or all of them. */
  idle = new Set<Stock | 'all'>();

  constructor(definitions: Definition[], outsiders: readonly string[]) {
    this.market = new Scenario(definitions, LAUNCH).rates(LAUNCH, { EUR: PER_USD.EUR });
    // A is held everywhere, and is capped. E and F are the last in and the first out until the cut-off reverses them.
    const sizes = { A: 9000, A2: 800, B: 2000, C: 1500, D: 1200, E: 600, F: 300, G: 250, H: 200, I: 150, J: 100 };
    for (const [id, shares] of Object.entries({ ...sizes, X: 5000 })) {
      const member = id !== 'X' && !outsiders.includes(id);
      this.market.list(id, { shares, float: 0.8, company: id[0], universe: member ? undefined : null });
      this.stocks.set(id, { id, value: new Decimal(100), currency: 'USD', member, tradesFrom: LAUNCH });
    }
    this.market.shares('2024-06-06', 'F', 900, 0.8);
  }

  /** A new line. A successor stays in its company. */
  bear(id: string, value: Decimal, tradesFrom: string, member: boolean, company = id) {
    const stock: Stock = { id, value, currency: 'USD', member, tradesFrom };
    this.market.list(id, { ...UNBORN, company });
    if (member) this.market.joins(this.date, id);
    this.stocks.set(id, stock);
    return stock;
  }

  /** A sum in USD as the line's files give it. */
  quote({ currency }: Stock, value: Decimal) {
    return value.times(PER_USD[currency]).toString() as unknown as number;
  }

  act({ id }: Stock, type: ActionType, terms: object = {}) {
    this.market.action(this.date, id, type, terms);
  }

  close() {
    const alive = [...this.stocks.values()].filter(({ gone }) => !gone);
    this.values.set(this.date, new Map(alive.map(({ id, value }) => [id, value])));
    this.members.set(this.date, new Set(alive.filter(({ member }) => member).map(({ id }) => id)));
    for (const stock of alive) {
      if (stock.suspended || stock.tradesFrom > this.date || this.idle.has(stock) || this.idle.has('all')) continue;
      stock.firstRow ??= this.date;
      this.market.prices(this.date, { [stock.id]: this.quote(stock, stock.value) });
    }
    this.idle.clear();
  }
}
