import { requireConstituents } from '../../core/definition/traits';
import { UserError } from '../../core/errors';
import type { IsoDate } from '../../core/values/date';
import { type Decimal, decimal, sum } from '../../core/values/decimal';
import { compareText, groupBy } from '../../core/values/order';
import type { IndexRow, RatesFile, TrackerFile } from '../../formats/tracker/sections';
import { type ClosingRow, type CountedOpening, readDays } from '../../store/tracker/read-days';
import { Directory } from '../securities/directory';
import { lastOnOrBefore } from '../snapshot/last-on-or-before';
import { RateHistory } from '../snapshot/rate-history';
import type { PublishedIndex } from '../snapshot/snapshot';
import { amendmentRows, dividendRow } from './stock-rows';

/** Bounds the memory that a long range takes. */
const DAYS_READ_AT_ONCE = 130;
const MILLION = 1_000_000;

/** The days that have a tracker file: every calculation day, and the next open. */
export async function trackerDates(index: PublishedIndex): Promise<readonly IsoDate[]> {
  requireConstituents(index.definition, 'tracker file');
  const { nextDate } = index.version;
  const days = await index.days();
  if (days.length > 0) return nextDate ? [...days, nextDate] : days;
  const remedy = '`groundrules status` says what it lacks.';
  throw new UserError('NO_TRACKER_FILE', `${index.code} has not launched, so it has no tracker file. ${remedy}`);
}

/** Refuses a date that has no file, and says which do. */
export async function checkTrackerDate(index: PublishedIndex, date: IsoDate): Promise<void> {
  const dates = await trackerDates(index);
  const at = lastOnOrBefore(dates, date);
  if (dates[at] === date) return;
  const next = index.version.nextDate ? `, and its next open is ${index.version.nextDate}` : '';
  const cause =
    at < 0
      ? `it launched on ${dates[0]}`
      : at === dates.length - 1
        ? `it is calculated to ${index.lastDate}${next}. Import later prices and calculate`
        : `that is no calculation day. The nearest are ${dates[at]} and ${dates[at + 1]}`;
  throw new UserError('NO_TRACKER_FILE', `${index.code} has no tracker file for ${date}: ${cause}.`);
}

/** Our side of each day's file, unrounded. `dates` must be consecutive ones of `trackerDates`. */
export async function* trackerDays(index: PublishedIndex, dates: readonly IsoDate[]): AsyncIterable<TrackerFile> {
  const { snapshot, code, currency } = index;
  const all = await trackerDates(index);
  const [directory, history] = await Promise.all([Directory.of(index), RateHistory.at(snapshot, index.revision)]);
  // The launch day has no previous close, so its own stands in.
  const dayBefore = (date: IsoDate): IsoDate => all[lastOnOrBefore(all, date) - 1] ?? date;
  const usdOn = (date: IsoDate): Decimal =>
    history.on(date, [currency]).rate(currency, 'USD', `${code}'s tracker file, which is in USD,`);
  const atLaunch = usdOn(all[0] as IsoDate);

  for (let start = 0; start < dates.length; start += DAYS_READ_AT_ONCE) {
    const some = dates.slice(start, start + DAYS_READ_AT_ONCE);
    const span = { code, from: dayBefore(some[0] as IsoDate), to: some.at(-1) as IsoDate };
    const rows = await readDays(snapshot.sql, snapshot.publication, span);
    const closes = new Map(rows.closes.map((close) => [close.date, close]));
    const openings = new Map(rows.openings.map((opening) => [opening.effectiveDate, opening]));
    const changes = groupBy(rows.changes, ({ effectiveDate }) => effectiveDate);
    const paid = groupBy(rows.dividends, ({ effectiveDate }) => effectiveDate);

    for (const date of some) {
      const previous = closes.get(dayBefore(date));
      if (!previous) throw new Error(`${code} has no close on ${dayBefore(date)}`);
      const usd = usdOn(previous.date);
      const dividends = (paid.get(date) ?? []).map((dividend) =>
        dividendRow(dividend, directory.profile(dividend.security, date), code, usd.div(atLaunch)),
      );
      const amendments = (changes.get(date) ?? []).flatMap((change) =>
        amendmentRows(change, directory.profile(change.security, date), code),
      );
      const xd = sum(dividends.map((row) => decimal(row.xd ?? '0'))).toString();
      const still = unchanged(previous, date);
      // The previous capitalisation is the one that was published, even where a line leaves at another price.
      const totals = totalsOf({ ...(openings.get(date) ?? still), valueBefore: still.valueBefore }, usd, atLaunch);
      yield { date, indices: [{ code, name: index.name, ...totals, xd }], amendments, dividends };
    }
  }
}

/** The rates that were used at that day's close, unrounded. */
export function ratesOn(history: RateHistory, date: IsoDate): RatesFile {
  const perUsd = new Map([...history.on(date).perUsd, ['USD', '1']]);
  const rates = [...perUsd].map(([currency, rate]) => ({ date, currency, perUsd: rate }));
  return { date, rates: rates.sort((a, b) => compareText(a.currency, b.currency)) };
}

/** The open of a day with no changes, or of the launch day, before which there is nothing. */
function unchanged(
  { date: previousDate, constituents, marketValue, divisor }: ClosingRow,
  date: IsoDate,
): CountedOpening {
  const launch = previousDate === date;
  return {
    effectiveDate: date,
    previousDate,
    constituentsBefore: launch ? 0 : constituents,
    constituentsAfter: constituents,
    valueBefore: launch ? '0' : marketValue,
    valueAfter: marketValue,
    divisorBefore: launch ? '0' : divisor,
    divisorAfter: divisor,
  };
}

/** The divisor takes the launch day's rate, so that value ÷ divisor is the USD level. */
function totalsOf(opening: CountedOpening, usd: Decimal, atLaunch: Decimal): Omit<IndexRow, 'code'> {
  const millions = (amount: string, rate: Decimal): string => rate.times(amount).div(MILLION).toString();
  return {
    oldCount: String(opening.constituentsBefore),
    newCount: String(opening.constituentsAfter),
    previousCap: millions(opening.valueBefore, usd),
    newCap: millions(opening.valueAfter, usd),
    previousDivisor: millions(opening.divisorBefore, atLaunch),
    newDivisor: millions(opening.divisorAfter, atLaunch),
  };
}
