import { LiveBasket } from '../../core/live/live-basket';
import { suspensionsAt } from '../../core/live/suspensions';
import type { LiveIndex } from '../../core/live/timetable';
import { readCloses } from '../../store/levels/closes';
import { readSuspensionActions } from '../../store/live/suspension-actions';
import { readDays } from '../../store/tracker/read-days';
import { byIndexDay, IndexComposition, Moment } from '../compositions/composition';
import { calendarAt } from '../reviews/announcement-days';
import { READ_ALL } from '../snapshot/access';
import { RateHistory } from '../snapshot/rate-history';
import { type PublishedIndex, Snapshot, type Sql } from '../snapshot/snapshot';
import { cached } from '../snapshot/store-cache';

const ROWS_PER_LINE = 5;
const loadClose = byIndexDay(readCloses);

/** The indices that have live hours and have launched, by code. */
export function liveIndicesAt(sql: Sql, publication: number): Promise<LiveIndex[]> {
  const load = async (): Promise<LiveIndex[]> => {
    const indices = await new Snapshot(sql, publication, READ_ALL).visible.indices();
    return (await Promise.all(indices.map(asLive))).flatMap((index) => index ?? []);
  };
  return cached(sql, `live indices ${publication}`, load, (indices) => indices.length);
}

/** The index's next open, ready for ticks. */
export function basketOf(sql: Sql, index: LiveIndex): Promise<LiveBasket> {
  return cached(
    sql,
    `live basket ${index.version} ${index.code}`,
    () => readBasket(new Snapshot(sql, index.version, READ_ALL), index),
    ({ prices }) => prices.size * ROWS_PER_LINE,
  );
}

async function asLive(index: PublishedIndex): Promise<LiveIndex | undefined> {
  const { code, currency, definition, lastDate, version, snapshot } = index;
  if (!definition.live || !lastDate) return undefined;
  const [close, calendar] = await Promise.all([
    snapshot.load(loadClose, { code, date: lastDate }),
    calendarAt(snapshot, index.version),
  ]);
  if (!close) throw new Error(`${code} has no close on ${lastDate}`);
  return {
    ...{ code, currency, calendar, lastDate },
    rules: definition.live,
    version: version.since,
    lastClose: close.price,
    nextDate: version.nextDate ?? undefined,
  };
}

async function readBasket(snapshot: Snapshot, live: LiveIndex): Promise<LiveBasket> {
  const index = await snapshot.visible.index(live.code);
  const open = index && (await IndexComposition.of(index, null, Moment.NEXT_OPEN));
  if (!open) throw new Error(`${live.code} has no open at publication ${live.version}`);
  const lines = (await open.lines()).map(({ line }) => line);
  const securities = lines.map(({ security }) => security);
  const [{ divisor }, history, actions, { changes, dividends }] = await Promise.all([
    open.valuation(),
    RateHistory.at(snapshot, index.revision),
    readSuspensionActions(snapshot.sql, index.revision, securities, open.effectiveDate),
    readDays(snapshot.sql, snapshot.publication, { code: live.code, from: open.effectiveDate, to: open.effectiveDate }),
  ]);
  const rates = history.on(open.date);
  return new LiveBasket(live, {
    lines,
    divisor,
    rates,
    ...suspensionsAt({ lines, rates, changes, dividends }, actions),
  });
}
