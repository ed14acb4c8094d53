import type { Rules } from '../definition/rules';
import type { Line } from '../market/line';
import { type DecimalText, decimal } from '../values/decimal';
import { floatBand } from './float-band';
import { freeFloatOf } from './free-float';

export interface Investability {
  readonly investability: DecimalText;
  /** Only where the index bands its floats. */
  readonly band?: DecimalText;
}

/** The lower of free float, or its band, and the foreign limit. `currentBand` is a constituent's. */
export function investabilityOf(line: Line, rules: Rules, currentBand?: DecimalText): Investability {
  if (rules.weighting === 'price') return { investability: '1' };
  const { floatBands, screens } = rules;
  const band =
    floatBands && floatBand(freeFloatOf(line, floatBands), floatBands, currentBand, screens?.freeFloat?.above);
  const float = band ?? line.freeFloat;
  const limited = line.foreignLimit !== undefined && decimal(line.foreignLimit).lt(float);
  return { investability: limited ? (line.foreignLimit as DecimalText) : float, band };
}
