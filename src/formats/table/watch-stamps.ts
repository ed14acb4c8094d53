import { type IsoDate, weekdayOf } from '../../core/values/date';
import { type Stamp, stampOf } from '../cells/timestamps';
import type { Heading } from '../header/headings';
import type { Row } from '../source/sheet';
import type { Table } from './table';

const MS_A_DAY = 86_400_000;
const MS_A_QUARTER_HOUR = 900_000;

/**
 * Whether a timestamp's date is its session's depends on where the security trades, which a file does not say. So one
 * row of each security, weekday and time is passed on. Returns nothing if the dates have no times.
 */
export function watchStamps(
  { below, options, report }: Table,
  heading: Heading | undefined,
): ((row: Row, date: IsoDate, security: string) => void) | undefined {
  if (!heading || options.timeZone || !below.some(({ fields }) => fields[heading.index]?.includes(':')))
    return undefined;
  const seen = new Map<string, Set<string>>();
  let text: string | undefined;
  let stamp: Stamp | undefined;
  let securities = new Set<string>();
  return ({ fields, line }, date, security) => {
    if (fields[heading.index] !== text) {
      text = fields[heading.index] ?? '';
      stamp = stampOf(text, date);
      if (!stamp) return;
      // No zone's midnight falls between the quarter hours, so all such times are alike.
      const key = `${weekdayOf(date)} ${stamp.instant % MS_A_QUARTER_HOUR ? '' : stamp.instant % MS_A_DAY}`;
      seen.set(key, (securities = seen.get(key) ?? new Set()));
    }
    if (!stamp || securities.has(security)) return;
    securities.add(security);
    report.claim({ type: 'stamped', security, date, line, column: heading.text, text: text!.trim(), ...stamp });
  };
}
