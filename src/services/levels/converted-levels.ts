import { conversion, serveLevel } from '../../core/level/served-level';
import { type Currency, majorUnit } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { fixed } from '../../core/values/fixed';
import { type CloseRow, readCloses } from '../../store/levels/closes';
import type { LevelRow } from '../../store/levels/levels';
import { lastOnOrBefore } from '../snapshot/last-on-or-before';
import { RateHistory } from '../snapshot/rate-history';
import type { PublishedIndex, Snapshot } from '../snapshot/snapshot';

interface Key {
  readonly code: string;
  readonly days: readonly IsoDate[];
}

/** Levels in a currency that is not stored. Even with no days, a missing rate is an error that names it. */
export async function derivedLevels(
  index: PublishedIndex,
  currency: Currency,
  days: readonly IsoDate[],
): Promise<LevelRow[]> {
  if (!index.firstDate) return [];
  const [history, allDays, closes] = await Promise.all([
    RateHistory.at(index.snapshot, index.revision),
    index.days(),
    closesOn(index, days),
  ]);
  const pair = [majorUnit(index.currency), majorUnit(currency)];
  const launch = history.on(index.firstDate, pair);
  launch.rate(index.currency, currency, `${index.code}'s launch in ${currency}`);
  let latest = launch;
  return closes.map((close) => {
    const { date } = close;
    const dayBefore = allDays[lastOnOrBefore(allDays, date) - 1] ?? date;
    const previous = latest.date === dayBefore ? latest : history.on(dayBefore, pair);
    latest = history.on(date, pair);
    const levels = {
      price: fixed(close.price),
      totalReturn: fixed(close.totalReturn),
      netTotalReturn: fixed(close.netTotalReturn),
      xd: fixed(close.xd),
    };
    const served = serveLevel(
      { levels, marketValue: fixed(close.marketValue), divisor: fixed(close.divisor) },
      conversion(index.currency, currency, launch, previous, latest),
    );
    return { date, currency, ...served, pricedShare: close.pricedShare ?? undefined, origin: index.version };
  });
}

/** The unrounded closes of some calculation days, in the index's currency. */
async function closesOn(index: PublishedIndex, days: readonly IsoDate[]): Promise<CloseRow[]> {
  return days.length === 0 ? [] : index.snapshot.load(loadCloses, { code: index.code, days });
}

async function loadCloses({ sql, publication }: Snapshot, keys: readonly Key[]): Promise<CloseRow[][]> {
  const wanted = keys.flatMap(({ code, days }) => days.map((date) => ({ code, date })));
  const closes = new Map((await readCloses(sql, publication, wanted)).map((row) => [row.date + row.code, row]));
  return keys.map(({ code, days }) => days.flatMap((date) => closes.get(date + code) ?? []));
}
