import type { AmendmentCode } from '../engine/results';
import type { Profile } from '../facts/facts';
import { decimal } from '../values/decimal';
import type { Rates } from '../values/rates';
import { type Line, setClose, setProfile } from './line';
import { type LineEvent, quoteOf } from './line-event';

const HOUSEKEEPING: readonly [AmendmentCode, 'name' | 'sedol' | 'cusip' | 'icb' | 'ticker', string][] = [
  ['NC', 'name', 'name'],
  ['SC', 'sedol', 'SEDOL'],
  ['CS', 'cusip', 'CUSIP'],
  ['SS', 'icb', 'ICB code'],
  ['MC', 'ticker', 'ticker'],
];

/** Applies a securities row. A carried price moves into a new currency at the previous day's rates. */
export function describeLine(line: Line, profile: Profile, rates: Rates): LineEvent[] {
  const former = line.profile;
  const before = quoteOf(line);
  setProfile(line, profile);
  if (!former) return [];

  const events: LineEvent[] = [];
  const amended = { kind: 'amended', line, date: profile.date, cause: 'description', before } as const;
  for (const [code, field, label] of HOUSEKEEPING) {
    if (former[field] === profile[field]) continue;
    const text = `${label} changed from ${former[field] ?? 'none'} to ${profile[field] ?? 'none'}`;
    events.push({ ...amended, code, text, after: before, former: former[field] });
  }
  if (former.currency === profile.currency) return events;

  const until = profile.date ?? rates.date;
  line.formerCurrencies = [...(line.formerCurrencies ?? []), { until, currency: former.currency }];
  if (line.close === undefined) return events;
  const rate = rates.rate(former.currency, profile.currency, `${line.id}'s change of currency`);
  setClose(line, decimal(line.close).times(rate).toString());
  const text = `currency changed from ${former.currency} to ${profile.currency}`;
  return [...events, { ...amended, code: 'CU', text, after: quoteOf(line), former: former.currency }];
}
