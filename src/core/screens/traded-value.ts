import type { Screens } from '../definition/rules';
import { currencyOn, type PricedLine } from '../market/line';
import { ratesOn } from '../market/market';
import { type PriceRow, PriceWindow } from '../market/price-window';
import { comparable, type Decimal, decimal } from '../values/decimal';
import { timesBoth, toDigits } from '../values/fixed';
import { money } from '../values/wording';
import type { Finding, Screen, Screening } from './screen';

type Rule = NonNullable<Screens['tradedValue']>;

/** FTSE Green Revenues Index Series, rule 7.2.5. */
export const tradedValue: Screen<Rule> = (rule, { line }, screening) => {
  const { atLeastUsd, days, minDays, readOn } = rule;
  const window = `the ${days} days to ${screening.viewOn(readOn).rates.date}`;
  const tooFew = (count: string): Finding => ({
    passed: false,
    rule: 'tradedValue',
    text: `it has ${count}; ${minDays} are needed`,
  });
  if (line.priceRows < minDays) return tooFew(`${line.priceRows} prices in all`);
  const rows = rowsOf(line, rule, screening);
  if (rows.length < minDays) return tooFew(`${rows.length} prices in ${window}`);
  const mean = averageTradedValue(line, rule, screening, rows);
  const text = `it traded ${money(mean, 'USD')} a day in ${window}; ${money(atLeastUsd, 'USD')} or more is needed`;
  return { passed: mean.gte(atLeastUsd), rule: 'tradedValue', text };
};

/** The mean of close × volume in USD over the line's price rows. It must have at least one. */
export function averageTradedValue(
  line: PricedLine,
  rule: Rule,
  screening: Screening,
  rows = rowsOf(line, rule, screening),
): Decimal {
  let total = 0n;
  for (const { date, rates, close, volume } of rows)
    total += timesBoth(rates.fixed(currencyOn(line, date), 'USD', line.id), close, volume || '0');
  if (rows.every(({ volume }) => !volume)) warnOfNoVolumes(line, screening);
  return comparable(decimal(toDigits(total)).div(rows.length));
}

export function warnOfNoVolumes({ id }: PricedLine, { warn }: Screening): void {
  warn(`volume ${id}`, `${id} has no volumes, so it counts as untraded. Add a volume column to its prices.`);
}

const windows = new WeakMap<Screening, PriceWindow>();

function rowsOf({ id }: PricedLine, { days, readOn }: Rule, screening: Screening): PriceRow[] {
  let window = windows.get(screening);
  if (!window) {
    const { calendar, tape, state } = screening.market;
    const last = screening.viewOn(readOn).rates.date;
    const first = calendar.shift(last, 1 - days);
    const within = tape.filter(({ date }) => date >= first && date <= last && calendar.isOpen(date));
    window = new PriceWindow(within, (date) => ratesOn(state, date));
    windows.set(screening, window);
  }
  return window.rowsOf(id);
}
