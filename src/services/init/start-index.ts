import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../core/errors';
import { type Currency, majorUnit } from '../../core/values/currency';
import { compareText } from '../../core/values/order';
import { currencyOfMark } from '../../formats/cells/currency-signs';
import { csvLine } from '../../formats/csv-writer';
import { loadDefinitions } from '../../formats/definitions/load-definitions';
import type { ReadOptions } from '../../formats/records';
import { list } from '../../formats/wording';
import { RefusedChange } from '../import/problem-log';
import { writeWholeFiles } from '../tracker/whole-files';
import { isShare, splitTicker } from './markets';
import { type Starter, starterDefinition } from './starter-definition';
import { type Survey, surveyPrices } from './survey-prices';

export interface StartOptions extends Pick<Starter, 'code' | 'weighting'>, Partial<Pick<Starter, 'name' | 'calendar'>> {
  readonly out: string;
  /** The index's currency, and that of every ticker that shows none. */
  readonly currency?: Currency;
  /** The currencies of single tickers. */
  readonly currencies?: Readonly<Record<string, Currency>>;
  readonly reading?: ReadOptions;
}

export interface Started {
  readonly definition: Starter;
  readonly paths: readonly string[];
  /** Of every ticker. */
  readonly currencies: ReadonlyMap<string, Currency>;
  /** The currencies that need exchange rates, and have none among the files. */
  readonly unrated: readonly Currency[];
}

/** Writes the definition of an index of every ticker in these price files, and their securities. It overwrites nothing. */
export async function startIndex(paths: readonly string[], options: StartOptions): Promise<Started> {
  const survey = await surveyPrices(paths, options.reading ?? {});
  const ids = [...survey.downloads.keys()].sort(compareText);
  const constituents = ids.filter(isShare);
  if (constituents.length === 0) refuse(`No prices of shares were found in ${list([...paths])}. Check the path.`);
  const currencies = currenciesOf(ids, survey, options);
  const majors = [...new Set(constituents.map((id) => majorUnit(currencies.get(id)!)))].sort();
  if (!options.currency && majors.length > 1)
    refuse(`The prices are in ${list(majors)}. Choose the index's currency, as in --currency ${majors.at(-1)}.`);
  const currency = majorUnit(options.currency ?? majors[0]!);

  const { code, weighting, name = `${code} ${weighting === 'equal' ? 'equal weight' : 'price weighted'}` } = options;
  // The latest first day would let one new listing cut off the others' history.
  const starts = constituents.map((id) => survey.downloads.get(id)!.first).sort();
  const start = starts[Math.floor(starts.length / 2)]!;
  const calendar = options.calendar ?? calendarOf(constituents, currencies, start);
  const definition = { code, name, currency, weighting, calendar, start, constituents };
  const files = [{ name: `${code.toLowerCase()}.yaml`, text: starterDefinition(definition) }];
  const { problems } = loadDefinitions(files.map(({ name: file, text }) => ({ file, text })));
  if (problems.length > 0) throw new RefusedChange(problems);
  const missing = ids.filter((id) => !survey.described.has(id));
  if (missing.length > 0) files.unshift({ name: 'securities.csv', text: securitiesFile(missing, currencies) });
  const taken = files.map((file) => join(options.out, file.name)).filter((path) => existsSync(path));
  if (taken.length > 0)
    refuse(
      `${list(taken)} would be overwritten. Move ${taken.length > 1 ? 'them' : 'it'}, or choose another folder with --out.`,
    );

  const needed = new Set([...majors, currency]);
  const unrated = needed.size > 1 ? [...needed].filter((some) => !survey.rated.has(some)) : [];
  return { definition, paths: await writeWholeFiles(options.out, files), currencies, unrated };
}

/** By a securities file, the ticker's own flag, the prices, the market that the ticker ends in, or else `--currency`. */
function currenciesOf(
  ids: readonly string[],
  { described, downloads }: Survey,
  options: StartOptions,
): Map<string, Currency> {
  const { currency: usual, currencies: given = {} } = options;
  const strays = Object.keys(given).filter((id) => !ids.includes(id));
  if (strays.length > 0) refuse(`--currency names ${list(strays)}, but the tickers are ${list([...ids])}.`);
  const entries = ids.map((id) => {
    const likely = splitTicker(id).market?.currency ?? usual;
    const [stated] = [...downloads.get(id)!.marks].flatMap((mark) => currencyOfMark(mark, likely) ?? []);
    return [id, described.get(id) ?? given[id] ?? stated ?? likely] as const;
  });
  const unknown = entries.flatMap(([id, currency]) => (currency ? [] : id));
  if (unknown.length > 0) {
    const remedy = `Add --currency USD if that is what they are in, or give one its own with --currency ${unknown[0]}=EUR.`;
    refuse(`The files do not say what currency the prices of ${list(unknown)} are in. ${remedy}`);
  }
  return new Map(entries as [string, Currency][]);
}

/** The one exchange that they all trade on. A bare ticker in dollars is American. */
function calendarOf(
  ids: readonly string[],
  currencies: ReadonlyMap<string, Currency>,
  start: string,
): string | undefined {
  const calendars = new Set(
    ids.map((id) => (splitTicker(id).market ?? (currencies.get(id) === 'USD' ? { calendar: 'XNYS' } : {})).calendar),
  );
  return calendars.size === 1 && start >= CALENDARS_FROM ? [...calendars][0] : undefined;
}

const CALENDARS_FROM = '2000-01-01';

function securitiesFile(ids: readonly string[], currencies: ReadonlyMap<string, Currency>): string {
  const rows = ids.map((id) => {
    const { ticker, market } = splitTicker(id);
    return [id, currencies.get(id), ticker, market?.country];
  });
  return [['security', 'currency', 'ticker', 'country'], ...rows].map(csvLine).join('');
}

function refuse(message: string): never {
  throw new UserError('BAD_DATA', message);
}
