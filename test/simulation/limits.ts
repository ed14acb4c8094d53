/** The built-in indices' counts and limits, restated from their ground rules. */

export const COUNTS = { EO100: 100, EOWT30: 30, EOWP30: 30, EORE50: 50, EOEE50: 50, ELE40: 40, R1GR50: 50 };

const LADDER = { most: 0.1, large: 0.05, largeTogether: 0.4 };
const LIMITS = {
  ELE40: { most: 0.1 },
  R1GR50: { most: 0.1, least: 0.005 },
  GRSII: { most: 0.06, large: 0.045, largeTogether: 0.45 },
};

/** Weights are served to 12 places. */
const ROUNDING = 1e-10;

export function total(items: { weight: string }[]) {
  return items.reduce((sum, { weight }) => sum + Number(weight), 0);
}

/** Says how a capped index's weights break its limits, if they do. */
export function brokenLimits(code: string, weights: number[]) {
  const { most, least = 0, large = 1, largeTogether = 1 } = LIMITS[code] ?? LADDER;
  const above = (limit: number) => weights.filter((weight) => weight > limit + ROUNDING).reduce((a, b) => a + b, 0);
  return [
    Math.abs(above(-1) - 1) > ROUNDING && `the weights sum to ${above(-1)}`,
    above(most) > 0 && `one is above ${most}`,
    Math.min(...weights) < least - ROUNDING && `one is below ${least}`,
    above(large) > largeTogether + ROUNDING && `those above ${large} sum to ${above(large)}`,
  ].filter(Boolean);
}
