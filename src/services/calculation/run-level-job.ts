import { derivedLevels } from '../../core/derived/derived-levels';
import { externalLevels, type LoadedLevel } from '../../core/derived/external-levels';
import type { LevelSeries, Returns } from '../../core/derived/level-series';
import { ENGINE_VERSION } from '../../core/engine/engine';
import { newDay } from '../../core/engine/index-run';
import type { Levels } from '../../core/engine/results';
import { inEachCurrency } from '../../core/engine/served-levels';
import { UserError } from '../../core/errors';
import { HEADLINE_CURRENCIES } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { decimal, Decimal } from '../../core/values/decimal';
import { fixed, type Fixed } from '../../core/values/fixed';
import { Rates } from '../../core/values/rates';
import { readInterestRates, readLoadedLevels, readStandingCloses } from '../../store/calculation/read-levels';
import { ResultRows } from '../../store/calculation/result-rows';
import { writeResults } from '../../store/calculation/write-results';
import type { Sql, Transaction } from '../../store/connection/database';
import { readCalendar } from '../../store/securities/market';
import { lastOnOrBefore } from '../snapshot/last-on-or-before';
import { RateHistory } from '../snapshot/rate-history';
import type { Family } from './engine/family';
import type { Job } from './plan';
import type { JobResult } from './run-jobs';

/**
 * Works out an external or a derived index, and writes the days that may have changed into the publication that is
 * being made. An underlying's results must be written first. The whole history is a sum a day, so no state is saved.
 */
export async function runLevelJob(
  transaction: Transaction,
  publication: number,
  revision: number,
  job: Job,
): Promise<JobResult> {
  const { family, standsTo, target } = job;
  const { code, currency, base } = family.definition;
  const rates = await RateHistory.read(transaction, revision);
  let series: LevelSeries = { closes: [], warnings: [] };
  let failure: string | undefined;
  try {
    const inRange = ({ date }: { date: IsoDate }): boolean => date >= (base.date ?? date) && date <= target;
    const read = { sql: transaction, revision, rates, inRange };
    series = await (family.underlying ? derived(read, family, family.underlying) : external(read, family));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    failure = error.message;
  }

  const { closes, warnings } = series;
  const [firstDate, lastDate] = [closes[0]?.date ?? null, closes.at(-1)?.date ?? null];
  const ratesOn = (date: IsoDate): Rates => rates.on(date, [currency, ...HEADLINE_CURRENCIES]);
  const launch = ratesOn(firstDate ?? target);
  const rows = new ResultRows(publication);
  for (const { date, levels, local } of closes.filter((close) => close.date > (standsTo ?? ''))) {
    const close = {
      levels: asLevels(levels),
      local: asLevels(local),
      marketValue: 0n,
      divisor: 0n,
      constituents: 0,
      carried: {},
    };
    // It has no dividends of its own, which are all that take the previous day's rates.
    const today = ratesOn(date);
    rows.addDay(code, { ...newDay(date), close }, inEachCurrency(currency, close, launch, today, today));
  }
  if (!failure)
    await writeResults(transaction, publication, rows, { codes: job.version ? [code] : [], after: standsTo });

  const identity = { code, revision, definitionHash: family.hash, engineVersion: ENGINE_VERSION };
  const version = { ...identity, firstDate, lastDate, nextDate: null, calculatedTo: target, warnings };
  return { job, version, resumedFrom: standsTo, constituentDays: 0, failure, doubt: undefined };
}

function asLevels({ price, totalReturn, netTotalReturn }: Returns): Levels {
  const exact = (level: Decimal): Fixed => fixed(level.toString());
  return { price: exact(price), totalReturn: exact(totalReturn), netTotalReturn: exact(netTotalReturn), xd: 0n };
}

interface Reading {
  readonly sql: Sql;
  readonly revision: number;
  readonly rates: RateHistory;
  readonly inRange: (row: { date: IsoDate }) => boolean;
}

async function external({ sql, revision, inRange }: Reading, { definition }: Family): Promise<LevelSeries> {
  const calendar =
    definition.calendar === undefined ? undefined : await readCalendar(sql, revision, definition.calendar);
  const rows = await readLoadedLevels(sql, revision, definition.code);
  return externalLevels(rows.filter((row) => inRange(row) && (calendar?.isOpen(row.date) ?? true)));
}

async function derived(
  { sql, revision, rates, inRange }: Reading,
  { definition }: Family,
  underlying: Family,
): Promise<LevelSeries> {
  const { code, currency } = underlying.definition;
  const returnType = definition.underlying?.returnType ?? 'total';
  if (underlying.definition.external) checkLoaded(await readLoadedLevels(sql, revision, code), code, returnType);
  const all = await readStandingCloses(sql, code, returnType);
  const closes = all.filter(inRange).map(({ date, level, local }) => {
    const rate = rates.on(date, [currency, definition.currency]).rate(currency, definition.currency, definition.code);
    return { date, level: rate.times(level), local: decimal(local) };
  });
  const interest = await readInterestRates(sql, revision, definition.leverage?.interest ?? '');
  const dates = interest.map(({ date }) => date);
  const series = derivedLevels(definition, closes, (date) => interest[lastOnOrBefore(dates, date)]?.rate);

  const { date: baseDate, value } = definition.base;
  const start = closes[0]?.date;
  if (!baseDate || !start || start !== all[0]?.date || start === baseDate) return series;
  const late = `Its underlying begins after its base date, ${baseDate}, so it starts at ${value} on ${start}.`;
  return { ...series, warnings: [late, ...series.warnings] };
}

/** An external index serves its price level for a return that it lacks, and that must not pass for the return here. */
function checkLoaded(rows: readonly LoadedLevel[], code: string, returnType: 'price' | 'total' | 'net'): void {
  if (returnType === 'price' || rows.some((row) => row[returnType === 'total' ? 'totalReturn' : 'netTotalReturn']))
    return;
  throw new UserError(
    'MISSING_LEVELS',
    `The levels of its underlying, ${code}, have no ${returnType === 'total' ? 'total_return' : 'net_total_return'}. ` +
      'Import that column, or choose another `returnType`.',
  );
}
