import type { FloatBands } from '../definition/rules';
import type { Stake } from '../facts/facts';
import type { Line } from '../market/line';
import { Decimal, type DecimalText, decimal, ONE, sum, ZERO } from '../values/decimal';

/** The reported figure, unless the index bands its floats and the line has holders on file. */
export function freeFloatOf(line: Pick<Line, 'freeFloat' | 'stakes'>, bands: FloatBands | undefined): DecimalText {
  if (!bands || !line.stakes?.length) return line.freeFloat;
  const known = floats.get(line.stakes);
  if (known?.bands === bands) return known.float;
  const restricted = sum(restrictedStakes(line.stakes, bands).map(({ share }) => decimal(share)));
  const float = Decimal.max(ZERO, ONE.minus(restricted)).toString();
  floats.set(line.stakes, { bands, float });
  return float;
}

/** A line's list of holders is replaced when it grows, so each is added up once. */
const floats = new WeakMap<readonly Stake[], { readonly bands: FloatBands; readonly float: DecimalText }>();

/** FTSE Environmental Opportunities AIM Index, rule 5.2.1. Whether a large holding is free depends on its past. */
function restrictedStakes(history: readonly Stake[], { restricted, restrictedWhenLarge: large }: FloatBands): Stake[] {
  const byHolder = new Map<string, { stake: Stake; isLarge: boolean }>();
  for (const stake of history) {
    const threshold = byHolder.get(stake.holder)?.isLarge ? large?.releasedBelow : large?.atLeast;
    const isLarge = threshold !== undefined && decimal(stake.share).gte(threshold);
    if (restricted.includes(stake.kind) || (isLarge && large?.kinds.includes(stake.kind)))
      byHolder.set(stake.holder, { stake, isLarge });
    else byHolder.delete(stake.holder);
  }
  return [...byHolder.values()].map(({ stake }) => stake);
}
