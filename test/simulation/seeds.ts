const LONG_RUN = [1, 2, 3];

/** A test's first seed, or those of GROUNDRULES_SEEDS: `17`, `100-140`, or `all` for its own and the long run's. */
export function seeds(...own: number[]) {
  const asked = process.env.GROUNDRULES_SEEDS;
  if (!asked) return own.slice(0, 1);
  if (asked === 'all') return [...new Set([...own, ...LONG_RUN])];
  const [first, last = first] = asked.split('-').map(Number);
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}
