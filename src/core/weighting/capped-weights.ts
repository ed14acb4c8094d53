import { Decimal, ONE, roundFactor, sum, ZERO } from '../values/decimal';
import { exceeds, type Item, type Step, type WeightedItem } from './weighting';

/**
 * Weights part-way through a capping. Ranks count from 0, largest first. What is taken off one goes pro rata to all
 * that are not yet capped: w = value × (1 − Σ capped weights) ÷ Σ uncapped values.
 */
export class CappedWeights {
  readonly steps: Step[] = [];
  private readonly caps = new Map<number, Decimal>();
  private readonly total: Decimal;
  private uncappedValue: Decimal;
  private weightPerValue: Decimal;

  constructor(
    readonly ranked: readonly Item[],
    total: Decimal = sum(ranked.map(({ value }) => value)),
  ) {
    this.total = this.uncappedValue = total;
    this.weightPerValue = ONE.div(total);
  }

  /** Everything is capped, so what was taken off has nowhere to go. */
  get exhausted(): boolean {
    return this.caps.size === this.ranked.length;
  }

  weight(rank: number): Decimal {
    return this.caps.get(rank) ?? this.ranked[rank]?.value.times(this.weightPerValue) ?? ZERO;
  }

  /** The same items, before any capping. */
  afresh(): CappedWeights {
    return new CappedWeights(this.ranked, this.total);
  }

  ranksAbove(limit: Decimal): number[] {
    return this.ranksWhere((weight) => exceeds(weight, limit));
  }

  ranksAtLeast(limit: Decimal): number[] {
    return this.ranksWhere((weight) => !exceeds(limit, weight));
  }

  totalAbove(limit: Decimal): Decimal {
    return sum(this.ranksAbove(limit).map((rank) => this.weight(rank)));
  }

  /** Caps those above `limit` whose rank is chosen, again and again until none is above. Returns their keys. */
  holdTo(limit: Decimal, chosen: (rank: number) => boolean = () => true): string[] {
    const keys: string[] = [];
    while (!this.exhausted) {
      const ranks = this.ranksAbove(limit).filter(chosen);
      if (ranks.length === 0) break;
      for (const rank of ranks) keys.push(this.cap(rank, limit));
      if (!this.exhausted) this.weightPerValue = ONE.minus(sum(this.caps.values())).div(this.uncappedValue);
    }
    return keys;
  }

  makeEqual(): void {
    const weight = ONE.div(this.ranked.length);
    this.ranked.forEach((_, rank) => this.cap(rank, weight));
  }

  /** The factor is capped ÷ uncapped weight, scaled so that the largest is 1. */
  result(): WeightedItem[] {
    const uncappedPerValue = ONE.div(this.total);
    const ratios = new Map([...this.caps].map(([rank, cap]) => [rank, cap.div(this.item(rank).value)]));
    const largest = Decimal.max(...ratios.values(), this.exhausted ? ZERO : this.weightPerValue);
    const uncappedFactor = roundFactor(this.weightPerValue.div(largest));
    return this.ranked.map(({ key, value }, rank) => {
      const ratio = ratios.get(rank);
      const factor = ratio ? roundFactor(ratio.div(largest)) : uncappedFactor;
      return { key, uncappedWeight: value.times(uncappedPerValue), weight: this.weight(rank), factor };
    });
  }

  private cap(rank: number, limit: Decimal): string {
    const { key, value } = this.item(rank);
    if (!this.caps.has(rank)) this.uncappedValue = this.uncappedValue.minus(value);
    this.caps.set(rank, limit);
    return key;
  }

  /** The uncapped keep their order, so the search can stop at the first that is too small. */
  private ranksWhere(isLarge: (weight: Decimal) => boolean): number[] {
    const ranks = [...this.caps].filter(([, cap]) => isLarge(cap)).map(([rank]) => rank);
    for (let rank = 0; rank < this.ranked.length; rank++) {
      if (this.caps.has(rank)) continue;
      if (!isLarge(this.weight(rank))) break;
      ranks.push(rank);
    }
    return ranks.sort((a, b) => a - b);
  }

  private item(rank: number): Item {
    const item = this.ranked[rank];
    if (!item) throw new RangeError(`No item has rank ${rank}`);
    return item;
  }
}

export interface CappingOutcome {
  readonly weights: CappedWeights;
  readonly satisfied: boolean;
}
