import { addDays, weekdayOf } from '../../../src/core/values/date';

/** The weekdays from Monday 3 June 2024. */
export const DAYS = Array.from({ length: 90 }, (_, day) => addDays('2024-06-03', day)).filter(
  (date) => weekdayOf(date) <= 5,
);

export const [WEST, EAST] = [
  ['W1', 'W2', 'W3'],
  ['E1', 'E2'],
];
const LINES = [...WEST, ...EAST];

export const definition = (code: string, ...more: string[]) => [`code: ${code}`, `name: ${code}`, ...more];

/** Every line closes at 100 plus the day's number, so each is a fifth of BOTH and half of EAST. */
export const closes = (day: number, lines = LINES, asOfDay = day) =>
  lines.map((id) => `${DAYS[day]},${id},${100 + asOfDay}`);

export const prices = (...rows: string[][]) => ({ 'prices.csv': ['date,security,close', ...rows.flat()] });

export const through = (last: number) => DAYS.slice(0, last + 1).flatMap((_, day) => closes(day));

/** Two indices, priced on days 0 to 5. */
export const MARKET = {
  'both.yaml': definition('BOTH', 'currency: USD', 'universe: ALL'),
  'east.yaml': definition('EAST', 'currency: USD', 'universe: UE'),
  'securities.csv': [
    'security,currency,country,exchange',
    ...WEST.map((id) => `${id},USD,US,XAAA`),
    ...EAST.map((id) => `${id},USD,JP,XBBB`),
  ],
  'shares.csv': ['date,security,shares', ...LINES.map((id) => `2024-01-02,${id},1000`)],
  'universes.csv': [
    'universe,security,from',
    ...LINES.map((id) => `ALL,${id},2024-01-02`),
    ...EAST.map((id) => `UE,${id},2024-01-02`),
  ],
  ...prices(through(5)),
};

export const texts = (files: Record<string, string[]>) =>
  Object.fromEntries(Object.entries(files).map(([name, lines]) => [name, `${lines.join('\n')}\n`]));
