import type { PriceDay } from '../facts/facts';
import { addMonths, type IsoDate } from '../values/date';
import { comparable, type Decimal, type DecimalText, decimal } from '../values/decimal';
import { toScaled } from '../values/scaled';

/** One line's calendar month. Shares, investability and `held` are as at its last close so far. */
export interface TradedMonth {
  /** Whole volumes add exactly as bigint; the rare fractional ones are kept apart. */
  volume: bigint;
  fractionalVolume?: DecimalText;
  suspended: boolean;
  shares?: DecimalText;
  investability?: DecimalText;
  held?: boolean;
}

/** By month, as `2024-06`, and then by line. */
export type TradingRecord = Map<string, Map<string, TradedMonth>>;

/** A review can look back to the annual test before it, which looked back a year. */
export const TRADING_RECORD_MONTHS = 24;

export function monthKey(date: IsoDate, monthsLater = 0): string {
  return (monthsLater === 0 ? date : addMonths(date, monthsLater)).slice(0, 7);
}

export function tradedMonth(record: TradingRecord, date: IsoDate, id: string): TradedMonth {
  return entryOf(linesOf(record, date), id);
}

export function recordVolumes(record: TradingRecord, day: PriceDay, wanted: ReadonlySet<string>): void {
  const lines = linesOf(record, day.date);
  for (let row = 0, end = -1; row < day.securities.length; row++) {
    const id = day.securities[row] as string;
    const start = end + 1;
    end = day.volumes.indexOf(' ', start);
    const volume = wanted.has(id) && day.volumes.slice(start, end < 0 ? undefined : end);
    if (!volume) continue;
    const month = entryOf(lines, id);
    if (volume.includes('.'))
      month.fractionalVolume = decimal(volume)
        .plus(month.fractionalVolume ?? 0)
        .toString();
    else month.volume += toScaled(volume, 0);
  }
}

/** Restates the month's volume so far in the shares that a split or scrip issue has made. */
export function multiplyVolume(record: TradingRecord, date: IsoDate, id: string, multiple: DecimalText): void {
  const month = record.get(monthKey(date))?.get(id);
  if (!month || (!month.volume && !month.fractionalVolume)) return;
  month.fractionalVolume = comparable(volumeOf(month).times(multiple)).toString();
  month.volume = 0n;
}

export function volumeOf({ volume, fractionalVolume }: TradedMonth): Decimal {
  return decimal(String(volume)).plus(fractionalVolume ?? 0);
}

function linesOf(record: TradingRecord, date: IsoDate): Map<string, TradedMonth> {
  let lines = record.get(monthKey(date));
  if (!lines) {
    record.set(monthKey(date), (lines = new Map()));
    const oldest = monthKey(date, -TRADING_RECORD_MONTHS);
    for (const month of record.keys()) if (month < oldest) record.delete(month);
  }
  return lines;
}

function entryOf(lines: Map<string, TradedMonth>, id: string): TradedMonth {
  let month = lines.get(id);
  if (!month) lines.set(id, (month = { volume: 0n, suspended: false }));
  return month;
}
