/** It stays within the month, so a month before 31 March is the end of February. */
export function monthsBefore(date: string, months: number): string {
  const [year = 0, month = 1, dayOfMonth = 1] = date.split('-').map(Number);
  const time = Math.min(Date.UTC(year, month - 1 - months, dayOfMonth), Date.UTC(year, month - months, 0));
  return new Date(time).toISOString().slice(0, 10);
}

const STARTS = new Map<string, (end: string) => string | undefined>([
  ['1M', (end) => monthsBefore(end, 1)],
  ['6M', (end) => monthsBefore(end, 6)],
  ['YTD', (end) => `${Number(end.slice(0, 4)) - 1}-12-31`],
  ['1Y', (end) => monthsBefore(end, 12)],
  ['3Y', (end) => monthsBefore(end, 36)],
  ['All', () => undefined],
]);

export const RANGES = [...STARTS.keys()].map((range) => [range, range] as const);

/** The range that an address names, or else the usual one, and the date that it starts from. */
export function rangeOf(given: string | undefined, usual: string, end?: string): { range: string; from?: string } {
  const range = given && STARTS.has(given) ? given : usual;
  return { range, from: end && STARTS.get(range)?.(end) };
}
