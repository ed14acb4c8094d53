/** The suite's own seeds, or those of GROUNDRULES_SEEDS, such as `17` or `100-140`. */
export function seeds(...usual: number[]) {
  if (!process.env.GROUNDRULES_SEEDS) return usual;
  const [first, last = first] = process.env.GROUNDRULES_SEEDS.split('-').map(Number);
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}
