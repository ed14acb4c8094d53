import type { ContributionDay, Run } from '../../core/analysis/contributions';
import { PriceColumn } from '../../core/analysis/price-column';
import { rulesOn } from '../../core/definition/definition';
import { LOCAL } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import { decimal, ONE } from '../../core/values/decimal';
import { groupBy } from '../../core/values/order';
import type { Rates } from '../../core/values/rates';
import { readIncome, readStatedLeavers } from '../../store/analysis/analysis';
import { readPricesInto } from '../../store/compositions/prices';
import { readOpenValuations } from '../../store/levels/closes';
import { HoldingHistory, holdingsOn } from '../compositions/holdings';
import { closeValuation } from '../compositions/prices';
import { RateHistory } from '../snapshot/rate-history';
import type { PublishedIndex } from '../snapshot/snapshot';
import { type Period, type PeriodDay, ReturnType } from './period';

/** Prices are read this many days at a time, so that a long period takes no more memory than a short one. */
const DAYS_AT_ONCE = 128;
/** The database reads this many batches ahead of the one that is being added up. */
const BATCHES_AHEAD = 2;

/** A period of more constituent-days than this would push the other rows out of the cache, so its prices are not kept. */
const MOST_KEPT = 4_000_000;
const PRICES_PER_ROW = 20;

type Batch = [days: ContributionDay[], runs: readonly Run[]];

/** The part of a batch that is the same for every currency and return type. */
interface Market {
  readonly runs: readonly Run[];
  /** For each date. */
  readonly rates: readonly Rates[];
}

/** What happened on each of a period's days but the first, oldest first. */
export async function* batchesOf(period: Period, days: readonly PeriodDay[]): AsyncGenerator<Batch> {
  const { index } = period;
  const [all, held] = await Promise.all([index.days(), holdingsOn(index, period.to)]);
  const keeps = held.length * days.length <= MOST_KEPT;
  const offset = all.indexOf(period.from);
  const reading: Promise<Batch>[] = [];
  // Batches count from the index's first day, so that periods share those that they cover whole.
  for (let start = -(offset % DAYS_AT_ONCE); Math.max(start, 0) < days.length - 1; start += DAYS_AT_ONCE) {
    const some = days.slice(Math.max(start, 0), start + DAYS_AT_ONCE + 1);
    const dates = some.map(({ date }) => date);
    const isWhole = start >= 0 && (dates.length > DAYS_AT_ONCE || period.to === index.lastDate);
    const market = keeps && isWhole ? keptMarket(index, dates) : readMarket(index, dates);
    const batch = readBatch(period, some, days[0] as PeriodDay, market);
    // It is never awaited if an earlier one fails.
    batch.catch(() => undefined);
    if (reading.push(batch) > BATCHES_AHEAD) yield await (reading.shift() as Promise<Batch>);
  }
  for (const batch of reading) yield await batch;
}

/** Each of `days` but the first, which is the close before them. */
async function readBatch(
  period: Period,
  days: readonly PeriodDay[],
  start: PeriodDay,
  market: Promise<Market>,
): Promise<Batch> {
  const { index, returnType, currency } = period;
  const { sql } = index.snapshot;
  const span = { ...period.span(days[1]?.date), to: days.at(-1)?.date ?? period.to };
  const [income, leavers, { runs, rates }] = await Promise.all([
    returnType === ReturnType.PRICE ? [] : readIncome(sql, span),
    readStatedLeavers(sql, span),
    market,
  ]);
  const [incomeOn, leaversOn] = [groupBy(income, ({ date }) => date), groupBy(leavers, ({ date }) => date)];
  const described = days.slice(1).map((day, before): ContributionDay => {
    const previous = days[before] as PeriodDay;
    return {
      leavers: (leaversOn.get(day.date) ?? []).map((leaver) => ({ ...leaver, position: leaver })),
      dividends: (incomeOn.get(day.date) ?? []).map(({ security, xd, netXd }) => ({
        security,
        xd: decimal(returnType === ReturnType.NET_TOTAL ? netXd : xd),
      })),
      reinvestedAtClose: rulesOn(index.definition, day.date).reinvest === 'close',
      previousPrice: previous.price,
      previousDivisor: previous.divisor,
      divisor: day.divisor,
      previousRates: rates[before] as Rates,
      rates: rates[currency === LOCAL ? before : before + 1] as Rates,
      currencyMove: day.rate === previous.rate ? ONE : day.rate.div(previous.rate),
      growthSoFar: previous.level.div(start.level),
    };
  });
  return [described, runs];
}

function keptMarket(index: PublishedIndex, dates: readonly IsoDate[]): Promise<Market> {
  return index.cached(
    `market ${dates[0]} ${dates.at(-1)}`,
    () => readMarket(index, dates),
    ({ runs, rates }) =>
      runs.length +
      (new Set(runs.map(({ closes }) => closes)).size * dates.length) / PRICES_PER_ROW +
      rates.reduce((rows, { perUsd }) => rows + perUsd.size, 0),
  );
}

async function readMarket(index: PublishedIndex, dates: readonly IsoDate[]): Promise<Market> {
  const [runs, history] = await Promise.all([readRuns(index, dates), RateHistory.at(index.snapshot, index.revision)]);
  return { runs, rates: dates.map((date) => history.on(date)) };
}

/** The lines held on each of `dates` but the first. */
async function readRuns(index: PublishedIndex, dates: readonly IsoDate[]): Promise<Run[]> {
  const { snapshot, code } = index;
  const held = (await HoldingHistory.of(index)).during(dates.slice(1));
  const columns = new Map<string, PriceColumn>();
  for (const { security } of held) {
    if (!columns.has(security)) columns.set(security, new PriceColumn(security, dates));
  }
  const [, openings, closes] = await Promise.all([
    readPricesInto(snapshot.sql, index.revision, dates, columns),
    readOpenValuations(
      snapshot.sql,
      snapshot.publication,
      dates.map((date) => ({ code, date })),
    ),
    Promise.all(dates.map((date) => closeValuation(index, date))),
  ]);
  closes.forEach(({ prices }, day) => {
    for (const [security, carried] of Object.entries(prices)) columns.get(security)?.set(day, carried);
  });
  const adjusted = groupBy(
    openings.flatMap(({ date, prices }) =>
      Object.entries(prices).map(([security, price]) => ({ security, price, day: dates.indexOf(date) })),
    ),
    ({ security }) => security,
  );
  return held.map(({ security, position, first, last }) => ({
    security,
    position,
    first: first + 1,
    last: last + 1,
    closes: columns.get(security) as PriceColumn,
    adjusted: adjusted.get(security) ?? [],
  }));
}
