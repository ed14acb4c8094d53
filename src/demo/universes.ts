import { type IsoDate, monthOf, yearOf } from '../core/values/date';
import { type DayRule, scheduledDay } from '../core/values/schedule';
import { EMERGING } from './countries';
import type { Line } from './listing';
import type { Market } from './market';

interface Universe {
  readonly name: string;
  /** It is reviewed after the close of this day in these months. */
  readonly day: DayRule;
  readonly months: readonly number[];
  readonly takesNewIssues: boolean;
  readonly covers: (line: Line) => boolean;
  /** In US dollars. A member may fall to `STAYING_SIZE` of it. */
  readonly entrySize: number;
}

const STAYING_SIZE = 0.6;

const ALL_CAP = { day: 'third friday', months: [3, 9], takesNewIssues: true, entrySize: 120e6 };

const UNIVERSES: readonly Universe[] = [
  { ...ALL_CAP, name: 'GLOBAL_ALL_CAP', covers: ({ company }) => !company.onAim },
  {
    ...ALL_CAP,
    name: 'DEVELOPED_ALL_CAP_EX_KOREA',
    covers: ({ company }) => !company.onAim && !EMERGING.has(company.country.code),
  },
  { ...ALL_CAP, name: 'AIM_ALL_SHARE', entrySize: 0, covers: ({ company }) => company.onAim },
  {
    name: 'FTSE4GOOD_EUROPE',
    day: 'third friday',
    months: [6, 12],
    takesNewIssues: false,
    entrySize: 300e6,
    covers: ({ company }) => !company.onAim && company.country.region === 'europe' && company.environmentalScore >= 3,
  },
  {
    name: 'RUSSELL_1000',
    day: 'fourth friday',
    months: [6],
    takesNewIssues: false,
    entrySize: 450e6,
    covers: ({ company }) => company.country.code === 'US',
  },
];

/** Puts a line in its universes on its first day of trading. */
export function admit(market: Market, line: Line): void {
  for (const universe of UNIVERSES) if (market.day === 0 || universe.takesNewIssues) assess(market, universe, line);
}

export function reviewUniverses(market: Market): void {
  const yesterday = market.weekdays.previous(market.date);
  const period = { year: yearOf(yesterday), month: monthOf(yesterday) };
  for (const universe of UNIVERSES) {
    if (!universe.months.includes(period.month)) continue;
    if (scheduledDay(universe.day, period, market.weekdays) !== yesterday) continue;
    for (const line of market.lines) if (market.day >= line.busyUntil) assess(market, universe, line);
  }
}

/** Writes each of a line's memberships, as ended on `to` or as still open. */
export function writeMemberships(market: Market, line: Line, to?: IsoDate): void {
  for (const [universe, from] of line.universes)
    market.rows.add('universes', { universe, security: line.id, from, to });
}

function assess(market: Market, { name, covers, entrySize }: Universe, line: Line): void {
  const from = line.universes.get(name);
  const belongs = covers(line) && market.valueInUsd(line) >= entrySize * (from ? STAYING_SIZE : 1);
  if (belongs && !from) line.universes.set(name, market.date);
  if (belongs || !from) return;
  market.rows.add('universes', { universe: name, security: line.id, from, to: market.weekdays.previous(market.date) });
  line.universes.delete(name);
}
