import type { Screens } from '../definition/rules';
import { splitColumn } from '../facts/facts';
import { currencyOn, type PricedLine } from '../market/line';
import { ratesOn } from '../market/market';
import type { IsoDate } from '../values/date';
import { comparable, type Decimal, type DecimalText } from '../values/decimal';
import { FIXED_PLACES } from '../values/fixed';
import { fromScaled, toScaled } from '../values/scaled';
import { money } from '../values/wording';
import type { Screen, Screening } from './screen';

type Rule = NonNullable<Screens['tradedValue']>;

const PLACES = 20;

/** FTSE Green Revenues Index Series, rule 7.2.5. */
export const tradedValue: Screen<Rule> = (rule, { line }, screening) => {
  const { atLeastUsd, days, minDays, readOn } = rule;
  const window = `the ${days} days to ${screening.viewOn(readOn).rates.date}`;
  const rows = rowsOf(line, rule, screening).length;
  if (rows < minDays)
    return { passed: false, rule: 'tradedValue', text: `it has ${rows} prices in ${window}; ${minDays} are needed` };
  const mean = averageTradedValue(line, rule, screening);
  const text = `it traded ${money(mean, 'USD')} a day in ${window}; ${money(atLeastUsd, 'USD')} or more is needed`;
  return { passed: mean.gte(atLeastUsd), rule: 'tradedValue', text };
};

/** The mean of close × volume in USD over the line's price rows. It must have at least one. */
export function averageTradedValue(line: PricedLine, rule: Rule, screening: Screening): Decimal {
  const rows = rowsOf(line, rule, screening);
  let total = 0n;
  for (const { date, close, volume } of rows) {
    const rate = ratesOn(screening.market.state, date).fixed(currencyOn(line, date), 'USD', line.id);
    total += toScaled(close, PLACES) * toScaled(volume || '0', PLACES) * rate;
  }
  if (rows.every(({ volume }) => !volume)) warnOfNoVolumes(line, screening);
  return comparable(fromScaled(total, 2 * PLACES + FIXED_PLACES).div(rows.length));
}

export function warnOfNoVolumes({ id }: PricedLine, { warn }: Screening): void {
  warn(`volume ${id}`, `${id} has no volumes, so it counts as untraded. Add a volume column to its prices.`);
}

interface TapeDay {
  readonly date: IsoDate;
  readonly rows: ReadonlyMap<string, number>;
  readonly closes: readonly DecimalText[];
  readonly volumes: readonly DecimalText[];
}

const windows = new WeakMap<Screening, TapeDay[]>();

function rowsOf(
  { id }: PricedLine,
  rule: Rule,
  screening: Screening,
): { date: IsoDate; close: DecimalText; volume?: DecimalText }[] {
  let window = windows.get(screening);
  if (!window) windows.set(screening, (window = windowOf(rule, screening)));
  return window.flatMap(({ date, rows, closes, volumes }) => {
    const row = rows.get(id);
    return row === undefined ? [] : { date, close: closes[row] ?? '0', volume: volumes[row] };
  });
}

function windowOf({ days, readOn }: Rule, { market: { calendar, tape }, viewOn }: Screening): TapeDay[] {
  const last = viewOn(readOn).rates.date;
  const first = calendar.shift(last, 1 - days);
  const positions = new Map<readonly string[], Map<string, number>>();
  return tape
    .filter(({ date }) => date >= first && date <= last && calendar.isOpen(date))
    .map((day) => {
      const rows = positions.get(day.securities) ?? new Map(day.securities.map((security, row) => [security, row]));
      positions.set(day.securities, rows);
      return { date: day.date, rows, closes: splitColumn(day.closes), volumes: splitColumn(day.volumes) };
    });
}
