import { type Currency, majorUnit, unitsPerMajor } from '../core/values/currency';
import type { Business } from './businesses';
import { OPENING_RATES, type Region } from './countries';
import type { Random } from './random';

const DAILY_GROWTH = 0.0004;
const CRISES_A_DAY = 1 / 330;
const CRISIS_STRESS = 2.8;

/** The part of its distance from trend that a walk gives back each day. It keeps decades of prices in proportion. */
export const REVERSION = 0.001;

interface Factor {
  readonly deviation: number;
  total: number;
  move: number;
}

/** What moves prices together: the world's market, its regions, each line of business, and exchange rates. */
export class Economy {
  readonly perUsd = new Map(Object.entries(OPENING_RATES));
  /** Multiplies volatility and volume. It leaps in a crisis, and decays to 1. */
  stress = 1;
  private readonly factors = new Map<unknown, Factor>();

  constructor(private readonly random: Random) {}

  step(): void {
    this.stress = this.random.chance(CRISES_A_DAY) ? CRISIS_STRESS : 1 + (this.stress - 1) * 0.96;
    for (const factor of this.factors.values()) {
      factor.move = factor.deviation * this.stress * this.random.bell() - REVERSION * factor.total;
      factor.total += factor.move;
    }
    const dollar = 0.003 * this.random.bell();
    for (const [currency, rate] of this.perUsd) {
      const pull = 2 * REVERSION * (OPENING_RATES[currency]! / rate - 1);
      this.perUsd.set(currency, rate * (1 + dollar + 0.003 * this.random.bell() + pull));
    }
  }

  /** Today's return of a company with no news of its own. Markets fall while stress is high. */
  move(region: Region, business: Business, beta: number): number {
    const market = this.factor('world', 0.006) + this.factor(region, 0.0035) - 0.0016 * (this.stress - 1.14);
    return DAILY_GROWTH + beta * market + this.factor(business, 0.006);
  }

  /** Units of a quoting currency, which may be pence, for one US dollar. */
  unitsPerUsd(currency: Currency): number {
    return (this.perUsd.get(majorUnit(currency)) ?? 1) * unitsPerMajor(currency);
  }

  private factor(key: unknown, deviation: number): number {
    const factor = this.factors.get(key);
    if (!factor) this.factors.set(key, { deviation, total: 0, move: 0 });
    return factor?.move ?? 0;
  }
}
