import type { Screens } from '../definition/rules';
import { splitColumn } from '../facts/facts';
import { currencyOn, type PricedLine } from '../market/line';
import { ratesOn } from '../market/market';
import type { IsoDate } from '../values/date';
import { comparable, type Decimal, type DecimalText } from '../values/decimal';
import { FIXED_PLACES } from '../values/fixed';
import type { Rates } from '../values/rates';
import { fromScaled, placesOf, powerOfTen, toScaled } from '../values/scaled';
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
  for (const { date, rates, close, volume } of rows) {
    const [places, volumePlaces] = [placesOf(close), placesOf(volume)];
    const traded = toScaled(close, places) * toScaled(volume || '0', volumePlaces);
    total += (traded * rates.fixed(currencyOn(line, date), 'USD', line.id)) / powerOfTen(places + volumePlaces);
  }
  if (rows.every(({ volume }) => !volume)) warnOfNoVolumes(line, screening);
  return comparable(fromScaled(total, FIXED_PLACES).div(rows.length));
}

export function warnOfNoVolumes({ id }: PricedLine, { warn }: Screening): void {
  warn(`volume ${id}`, `${id} has no volumes, so it counts as untraded. Add a volume column to its prices.`);
}

interface Row {
  readonly date: IsoDate;
  readonly rates: Rates;
  readonly close: DecimalText;
  readonly volume: DecimalText;
}

interface TapeDay extends Pick<Row, 'date' | 'rates'> {
  readonly rows: ReadonlyMap<string, number>;
  readonly closes: readonly DecimalText[];
  readonly volumes: readonly DecimalText[];
}

const windows = new WeakMap<Screening, TapeDay[]>();

function rowsOf({ id }: PricedLine, rule: Rule, screening: Screening): Row[] {
  let window = windows.get(screening);
  if (!window) windows.set(screening, (window = windowOf(rule, screening)));
  const found: Row[] = [];
  for (const { date, rates, rows, closes, volumes } of window) {
    const row = rows.get(id);
    if (row !== undefined) found.push({ date, rates, close: closes[row] ?? '0', volume: volumes[row] ?? '' });
  }
  return found;
}

function windowOf({ days, readOn }: Rule, { market: { calendar, tape, state }, viewOn }: Screening): TapeDay[] {
  const last = viewOn(readOn).rates.date;
  const first = calendar.shift(last, 1 - days);
  return tape
    .filter(({ date }) => date >= first && date <= last && calendar.isOpen(date))
    .map((day) => {
      const rows = new Map<string, number>();
      day.securities.forEach((security, row) => rows.set(security, row));
      return {
        date: day.date,
        rates: ratesOn(state, day.date),
        rows,
        closes: splitColumn(day.closes),
        volumes: splitColumn(day.volumes),
      };
    });
}
