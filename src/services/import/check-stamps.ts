import { type Currency, majorUnit } from '../../core/values/currency';
import { weekdayOf } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import { localTime } from '../../formats/cells/timestamps';
import type { StampedClaim } from '../../formats/claims';
import type { Draft } from './draft';
import type { FromFile } from './file-reader';
import type { QuotedCurrencies } from './quoted-currencies';

/** Where shares quoted in each currency trade. A company's country says less, since it may be listed abroad. */
const ZONES: Readonly<Record<Currency, string>> = {
  AUD: 'Australia/Sydney',
  BDT: 'Asia/Dhaka',
  BHD: 'Asia/Bahrain',
  BRL: 'America/Sao_Paulo',
  CAD: 'America/Toronto',
  CHF: 'Europe/Zurich',
  CNY: 'Asia/Shanghai',
  DKK: 'Europe/Copenhagen',
  EGP: 'Africa/Cairo',
  EUR: 'Europe/Paris',
  GBP: 'Europe/London',
  HKD: 'Asia/Hong_Kong',
  IDR: 'Asia/Jakarta',
  ILS: 'Asia/Jerusalem',
  INR: 'Asia/Kolkata',
  JOD: 'Asia/Amman',
  JPY: 'Asia/Tokyo',
  KRW: 'Asia/Seoul',
  KWD: 'Asia/Kuwait',
  MYR: 'Asia/Kuala_Lumpur',
  NOK: 'Europe/Oslo',
  NZD: 'Pacific/Auckland',
  OMR: 'Asia/Muscat',
  PHP: 'Asia/Manila',
  PLN: 'Europe/Warsaw',
  QAR: 'Asia/Qatar',
  SAR: 'Asia/Riyadh',
  SEK: 'Europe/Stockholm',
  SGD: 'Asia/Singapore',
  THB: 'Asia/Bangkok',
  TRY: 'Europe/Istanbul',
  TWD: 'Asia/Taipei',
  USD: 'America/New_York',
  ZAR: 'Africa/Johannesburg',
};

const OPEN_ON_SUNDAY: readonly Currency[] = ['BDT', 'BHD', 'EGP', 'ILS', 'JOD', 'KWD', 'OMR', 'QAR', 'SAR'];

type Stamped = FromFile<StampedClaim>;

const FRIDAY = 5;
const SUNDAY = 7;

/** Refuses a file whose timestamps put sessions on the wrong day, as Tokyo's midnight does when written in UTC. */
export function checkStamps(draft: Draft, claims: readonly Stamped[], quoted: QuotedCurrencies): void {
  const refused = new Set<number>();
  for (const stamps of groupBy(claims, ({ file, security }) => `${file} ${security}`).values()) {
    const { file, security, date } = stamps[0]!;
    const currency = quoted.on(security, date);
    if (!currency || refused.has(file)) continue;
    const zone = ZONES[majorUnit(currency)];
    // A line can trade far from its currency's home, so a week that starts on Sunday tells even where the zone does not.
    const fault =
      (zone && misdated(stamps, zone)) || (OPEN_ON_SUNDAY.includes(majorUnit(currency)) ? undefined : onSunday(stamps));
    if (!fault) continue;
    refused.add(file);
    const { stamp, why, zone: example = 'Asia/Tokyo' } = fault;
    draft.problems.add({
      ...draft.placeOf(stamp),
      column: stamp.column,
      cause: `"${stamp.text}" would put ${security}'s session on ${stamp.date}, but ${why}.`,
      remedy: `Name the exchange's zone, as in --time-zone ${example}, or write the dates with no times.`,
    });
  }
}

type Fault = { stamp: Stamped; why: string; zone?: string } | undefined;

function misdated(stamps: readonly Stamped[], zone: string): Fault {
  const all = stamps.map((stamp) => ({ stamp, local: localTime(stamp.instant, zone) }));
  const moved = all.filter(({ stamp, local }) => local.date !== stamp.date);
  const onWeekend = moved.find(({ stamp }) => weekdayOf(stamp.date) > FRIDAY);
  // If the exchange's own dates would put a session on a weekend, the dates as written are the likelier.
  if (moved.some(({ stamp, local }) => weekdayOf(stamp.date) <= FRIDAY && weekdayOf(local.date) > FRIDAY))
    return undefined;
  const found = onWeekend ?? moved.find(({ stamp, local }) => stamp.hasOffset && local.time === '00:00');
  return found && { stamp: found.stamp, zone, why: `that is ${found.local.time} on ${found.local.date} in ${zone}` };
}

function onSunday(stamps: readonly Stamped[]): Fault {
  const stamp = stamps.find(({ date }) => weekdayOf(date) === SUNDAY);
  const hasFriday = stamps.some(({ date }) => weekdayOf(date) === FRIDAY);
  return stamp && !hasFriday ? { stamp, why: 'that is a Sunday, and none of its rows is on a Friday' } : undefined;
}
