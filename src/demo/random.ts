/**
 * A seeded stream of chance (Doty-Humphrey's small fast counter). The whole generator keeps to +, −, ×, ÷ and square
 * roots, which IEEE 754 fixes to the bit, so a seed gives the same market everywhere. Math.exp and Math.pow do not.
 */
export class Random {
  private readonly state: Int32Array;

  constructor(seed: number) {
    this.state = Int32Array.of(0, seed, Math.floor(seed / 0x1_0000_0000), 1);
    for (let round = 0; round < 12; round++) this.next();
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    const state = this.state;
    const b = state[1]!;
    const c = state[2]!;
    const result = (state[0]! + b + state[3]!++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return (result >>> 0) / 0x1_0000_0000;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** Both ends are included. */
  integer(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** Bell-shaped, with mean 0 and deviation 1, and never beyond 3. */
  bell(): number {
    return 2 * (this.next() + this.next() + this.next()) - 3;
  }

  /** A whole number whose mean is `expected`. */
  count(expected: number): number {
    return Math.floor(expected + this.next());
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.integer(0, items.length - 1)]!;
  }

  pickWeighted<Item extends { readonly weight: number }>(items: readonly Item[]): Item {
    let left = this.next() * items.reduce((total, item) => total + item.weight, 0);
    return items.find((item) => (left -= item.weight) < 0) ?? items[0]!;
  }

  /** A step of a random walk that stays within its bounds. */
  drift(value: number, deviation: number, low: number, high: number): number {
    return Math.min(high, Math.max(low, value + deviation * this.bell()));
  }
}
