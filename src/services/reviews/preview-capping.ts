import type { LimitCapping } from '../../core/definition/rules';
import { UserError } from '../../core/errors';
import { type DecimalText, decimal, WEIGHT_PLACES } from '../../core/values/decimal';
import { capWeights } from '../../core/weighting/cap-weights';
import type { Item, Step } from '../../core/weighting/weighting';

export const MAX_CAPPING_ITEMS = 10_000;

export enum CappingMethod {
  SINGLE_10 = 'SINGLE_10',
  LADDER_5_10_40 = 'LADDER_5_10_40',
  AGGREGATE_6_45 = 'AGGREGATE_6_45',
}

const METHODS: Record<CappingMethod, LimitCapping> = {
  SINGLE_10: { by: 'line', method: 'single', limit: '0.1' },
  LADDER_5_10_40: { by: 'line', method: 'ladder' },
  AGGREGATE_6_45: { by: 'line', method: 'aggregate', limit: '0.06', threshold: '0.045', total: '0.45' },
};

export interface MarketValue {
  readonly key: string;
  readonly marketCap: DecimalText;
}

export interface PreviewedCapping {
  readonly satisfied: boolean;
  readonly steps: readonly Step[];
  readonly items: readonly {
    readonly key: string;
    readonly uncappedWeight: DecimalText;
    readonly weight: DecimalText;
    readonly cappingFactor: DecimalText;
  }[];
}

/** Caps the caller's own numbers. It reads nothing from the store. */
export function previewCapping(method: CappingMethod, values: readonly MarketValue[]): PreviewedCapping {
  const { satisfied, steps, items } = capWeights(METHODS[method], checked(values));
  return {
    satisfied,
    steps,
    items: items.map(({ key, uncappedWeight, weight, factor }) => ({
      key,
      uncappedWeight: uncappedWeight.toFixed(WEIGHT_PLACES),
      weight: weight.toFixed(WEIGHT_PLACES),
      cappingFactor: factor.toString(),
    })),
  };
}

function checked(values: readonly MarketValue[]): Item[] {
  const refuse = (message: string): UserError => new UserError('BAD_USER_INPUT', message);
  if (values.length > MAX_CAPPING_ITEMS) {
    throw refuse(`items has ${values.length} entries. Give at most ${MAX_CAPPING_ITEMS}.`);
  }
  const keys = new Set<string>();
  const items = values.map(({ key, marketCap }) => {
    if (keys.has(key))
      throw refuse(`The key "${key}" is given twice. Add its values together, or give each its own key.`);
    keys.add(key);
    const value = decimal(marketCap);
    if (value.lt(0)) throw refuse(`The marketCap of "${key}" is ${marketCap}. Give a value of 0 or more.`);
    return { key, value };
  });
  if (items.every(({ value }) => value.isZero())) {
    throw refuse('There is nothing to weigh. Give at least one item with a marketCap above 0.');
  }
  return items;
}
