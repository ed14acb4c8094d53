import { writeFiles } from './files';

const LINES = Array.from({ length: 20 }, (_, line) => `S${line}`);

const WEEKDAYS = Array.from({ length: 560 }, (_, day) => new Date(Date.UTC(2021, 0, 4 + day)))
  .filter((date) => date.getUTCDay() % 6 !== 0)
  .map((date) => date.toISOString().slice(0, 10));

const csv = (header: string, rows: string[]) => [header, ...rows, ''].join('\n');

const prices = (dates: string[]) =>
  dates.flatMap((date) =>
    LINES.map(
      (id, line) => `${date},${id},${(50 + line + 5 * Math.sin(WEEKDAYS.indexOf(date) / (9 + line))).toFixed(2)}`,
    ),
  );

/** Two folders to import in turn: eighteen months of the index SMALL, then ten more days and a correction. */
export function writeSmallMarket(): { history: string; update: string } {
  const [first] = WEEKDAYS;
  return {
    history: writeFiles({
      'small.yaml': `{ code: SMALL, name: Small, currency: USD, base: { date: ${first}, value: 1000 }, universe: ALL, weighting: market-cap }`,
      'securities.csv': csv(
        'security,currency,country',
        LINES.map((id) => `${id},USD,US`),
      ),
      'universes.csv': csv(
        'universe,security,from',
        LINES.map((id) => `ALL,${id},${first}`),
      ),
      'shares.csv': csv(
        'date,security,shares',
        LINES.map((id, line) => `${first},${id},${1000 * (line + 1)}`),
      ),
      'dividends.csv': csv(
        'ex_date,security,amount',
        LINES.map((id, line) => `${WEEKDAYS[15 * line + 5]},${id},0.4`),
      ),
      'prices.csv': csv('date,security,close', prices(WEEKDAYS.slice(0, -10))),
    }),
    update: writeFiles({
      'prices.csv': csv('date,security,close', [`${WEEKDAYS[200]},S3,55.55`, ...prices(WEEKDAYS.slice(-10))]),
      'shares.csv': csv('date,security,shares', [`${WEEKDAYS[100]},S7,9000`]),
    }),
  };
}
