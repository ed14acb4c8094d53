import { join } from 'node:path';
import { UserError } from '../../core/errors';
import type { IsoDate } from '../../core/values/date';
import { decimal, type DecimalText } from '../../core/values/decimal';
import { ratesFileName, ratesText, trackerFileName, trackerText } from '../../formats/tracker/write-tracker';
import { findIndex, snapshotAt } from '../indices/find-index';
import { RateHistory } from '../snapshot/rate-history';
import type { PublishedIndex, Sql } from '../snapshot/snapshot';
import { checkTrackerDate, ratesOn, trackerDates, trackerDays } from './tracker-days';
import { type NamedText, writeWholeFiles } from './whole-files';

const DEFAULT_OPERATOR = 'groundrules';
/** Rounding to six places is worth a warning once it moves a figure by more than this fraction. */
const NOTABLE_ROUNDING = '1e-6';

export interface TrackerRequest {
  readonly code: string;
  readonly out: string;
  /** One day, the open after the last close, or a range, which goes into one folder for each year. */
  readonly days: IsoDate | 'next-open' | { readonly from?: IsoDate; readonly to?: IsoDate };
  readonly operator?: string;
  readonly knownAt?: string;
}

export interface WrittenFiles {
  readonly paths: readonly string[];
  readonly warnings: readonly string[];
}

/** Writes tracker and rate files from one publication: all of them, or none. */
export async function writeTrackerFiles(
  sql: Sql,
  request: TrackerRequest,
  progress?: (done: number, total: number) => void,
): Promise<WrittenFiles> {
  const index = await findIndex(await snapshotAt(sql, request.knownAt), request.code);
  const dates = await datesOf(index, request.days);
  const history = await RateHistory.at(index.snapshot, index.revision);
  const operator = request.operator?.trim() || DEFAULT_OPERATOR;
  const warnings = new Map<string, string>();
  const checkRounding = (what: string, figure: DecimalText, remedy: string): void => {
    const exact = decimal(figure);
    if (warnings.has(what) || exact.toDecimalPlaces(6).minus(exact).abs().lte(exact.times(NOTABLE_ROUNDING))) return;
    warnings.set(
      what,
      `Six places round ${what} from ${exact.toSignificantDigits(10)} to ${exact.toFixed(6)}. ${remedy}`,
    );
  };

  async function* files(): AsyncIterable<NamedText> {
    let done = 0;
    for await (const day of trackerDays(index, dates)) {
      const { date } = day;
      const folder = typeof request.days === 'string' ? '' : date.slice(0, 4);
      yield { name: join(folder, trackerFileName(index.definition, date)), text: trackerText(day, operator) };
      const remedy = '`groundrules export levels` gives it in full.';
      checkRounding('the divisor in USD millions', day.indices[0]?.newDivisor ?? '0', remedy);
      progress?.(++done, dates.length);
      if (date === index.version.nextDate) {
        warnings.set(date, `${date} is the next open: its file is provisional, and it has no closing rates yet.`);
        continue;
      }
      const rates = ratesOn(history, date);
      for (const { currency, perUsd } of rates.rates)
        checkRounding(`the ${currency} rate`, perUsd, 'A level rebuilt from these files will be less exact.');
      yield { name: join(folder, ratesFileName(date)), text: ratesText(rates, operator) };
    }
  }
  return { paths: await writeWholeFiles(request.out, files()), warnings: [...warnings.values()] };
}

async function datesOf(index: PublishedIndex, days: TrackerRequest['days']): Promise<readonly IsoDate[]> {
  const { code, firstDate, lastDate, version } = index;
  const all = await trackerDates(index);
  if (days === 'next-open') {
    if (version.nextDate) return [version.nextDate];
    const remedy = '`groundrules status --json` gives the warnings that say why.';
    throw new UserError('NEXT_OPEN_UNAVAILABLE', `${code}'s open after ${lastDate} could not be worked out. ${remedy}`);
  }
  if (typeof days === 'string') return checkTrackerDate(index, days).then(() => [days]);
  const { from = firstDate ?? '', to = lastDate ?? '' } = days;
  const dates = all.filter((date) => date >= from && date <= to);
  if (dates.length > 0) return dates;
  const cause = `${code} has no calculation day from ${from} to ${to}`;
  throw new UserError('NO_TRACKER_FILE', `${cause}. It is calculated from ${firstDate} to ${lastDate}.`);
}
