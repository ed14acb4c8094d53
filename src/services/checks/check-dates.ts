import { eventFarAhead, lastLikelyExDate } from '../../core/checks/far-ahead';
import type { Finding } from '../../core/checks/finding';
import { HABIT_HOLIDAYS, isWeekendIn, marketOf, priceWhenShut, SAME_RUN_DAYS } from '../../core/checks/market-shut';
import { describeType } from '../../core/checks/security-record';
import { Calendar, isBuiltInCalendar } from '../../core/values/calendar';
import { dayNumber, fromDayNumber, type IsoDate, later, weekdayOf } from '../../core/values/date';
import { compareText, groupBy } from '../../core/values/order';
import { allHolidays, closesOnDays, daysWithPrices, eventsAfter } from '../../store/checks/date-queries';
import { securityRows } from '../../store/checks/security-queries';
import type { Recheck } from '../../store/checks/warnings';
import { BEGINNING } from '../../store/import/revisions';
import { earliestOf, reachBefore, type Revised, unionOf } from './revised';

const YEAR_DAYS = 366;

type ShutDay = [date: IsoDate, sessionBefore: IsoDate | null];

export function today(): IsoDate {
  return new Date().toISOString().slice(0, 10);
}

export async function checkEventDates({ sql, changed, priced }: Revised): Promise<Recheck[]> {
  if (!(['prices', 'dividends', 'actions'] as const).some((kind) => changed.has(kind))) return [];
  const events = await eventsAfter(sql, lastLikelyExDate(today(), priced?.last));
  const findings = events.map(({ subject, date, name }) => eventFarAhead(subject, date, describeType(name)));
  return [{ codes: ['EVENT_FAR_AHEAD'], findings }];
}

export async function checkShutDays({ sql, changed, priced }: Revised): Promise<Recheck[]> {
  if (!(['prices', 'securities', 'holidays'] as const).some((kind) => changed.has(kind))) return [];
  const listings = groupBy(await securityRows(sql), ({ security }) => security);
  // A calendar's first row can move a line from its country's holidays to its exchange's, on any day.
  const everyLine = changed.has('holidays') ? [...listings.keys()].map((id) => [id, BEGINNING] as const) : [];
  const scope = unionOf([changed.get('prices'), changed.get('securities'), everyLine]);
  if (!priced) return [{ codes: ['PRICE_ON_SHUT_DAY'], scope, findings: [] }];

  const holidays = await allHolidays(sql);
  const loaded = groupBy(holidays, ({ calendar }) => calendar);
  const listed = new Set(holidays.map(({ date }) => date));
  const lines = [...scope.keys()].flatMap((security) =>
    (listings.get(security) ?? []).map((row) => {
      return { row, market: marketOf(row, (name) => loaded.has(name) || isBuiltInCalendar(name)) };
    }),
  );
  const since = later(reachBefore(earliestOf(scope), SAME_RUN_DAYS), priced.first);
  const days = daysBetween(since, priced.last);
  const weekdays = days.filter(isWeekday);
  // A weekend day that a holidays file lists is taken for a special session.
  const weekends = await daysWithPrices(
    sql,
    days.filter((date) => !isWeekday(date) && !listed.has(date)),
  );
  const findings: Finding[][] = [];
  for (const group of groupBy(lines, ({ market }) => JSON.stringify(market)).values()) {
    const { market } = group[0]!;
    const datesOf = (sessions: boolean): IsoDate[] =>
      (loaded.get(market.calendar ?? '') ?? []).flatMap(({ date, open }) => (Boolean(open) === sessions ? date : []));
    const calendar = new Calendar(market.calendar, datesOf(false), datesOf(true));
    const rows = new Set(group.map(({ row }) => row));
    const securities = [...rows].map(({ security }) => security);
    const shut = [
      ...holidaysAmong(weekdays, calendar),
      ...weekends.filter((date) => isWeekendIn(market, date)).map((date): ShutDay => [date, null]),
    ].sort(([a], [b]) => compareText(a, b));
    let closes = await closesOnDays(sql, securities, shut, SAME_RUN_DAYS);
    if (market.isGuessed && closes.some(({ date }) => isWeekday(date))) {
      const holidaysOnly = holidaysAmong(
        daysBetween(reachBefore(since, YEAR_DAYS), priced.last).filter(isWeekday),
        calendar,
      );
      const traded = new Set((await closesOnDays(sql, securities, holidaysOnly, 0)).map(({ date }) => date));
      if (traded.size >= HABIT_HOLIDAYS) closes = closes.filter(({ date }) => !isWeekday(date));
    }
    const theirs = closes.filter(({ subject, date }) => {
      const all = listings.get(subject)!;
      return rows.has(all.findLast((row) => (row.date ?? date) <= date) ?? all[0]!);
    });
    findings.push(theirs.map(({ subject, date }) => priceWhenShut(subject, date, market)));
  }
  return [{ codes: ['PRICE_ON_SHUT_DAY'], scope, findings: findings.flat() }];
}

/** A holiday comes with the session before it, whose close many vendors repeat, to no harm. */
function holidaysAmong(weekdays: readonly IsoDate[], calendar: Calendar): ShutDay[] {
  return weekdays.filter((date) => !calendar.isOpen(date)).map((date) => [date, calendar.previous(date)]);
}

function daysBetween(from: IsoDate, to: IsoDate): IsoDate[] {
  const first = dayNumber(from);
  return Array.from({ length: dayNumber(to) - first + 1 }, (_, at) => fromDayNumber(first + at));
}

function isWeekday(date: IsoDate): boolean {
  return weekdayOf(date) <= 5;
}
