import { UserError } from '../../core/errors';
import { addMonths, type IsoDate } from '../../core/values/date';
import { day } from '../../formats/display/figures';
import { RETURN_NAMES } from '../../formats/display/terms';
import type { Curve, Factsheet } from '../../formats/factsheet/factsheet';
import { writeFactsheet } from '../../formats/factsheet/write-factsheet';
import type { PublicationRow } from '../../store/publications/publications';
import { compare } from '../analysis/comparison';
import type { Performance } from '../analysis/performance';
import { ReturnType } from '../analysis/period';
import { returnsOf } from '../analysis/returns';
import { definitionOf } from '../indices/definitions';
import { findIndex } from '../indices/find-index';
import { levelOf, type LevelRow } from '../levels/levels';
import type { PublishedIndex } from '../snapshot/snapshot';
import { holdingsOf } from './holdings';
import { type Frame, measure, monthlyReturns, trackOf } from './tracks';

const CHART_MONTHS = 120;
/** About how many values are read for each day of a series, and for each constituent. */
const VALUES = { day: 10, line: 20 };

export interface FactsheetQuery {
  /** Stands for the last close on or before it. */
  readonly date?: IsoDate;
  readonly benchmark?: string;
  readonly fictional?: boolean;
}

export interface FactsheetPage {
  readonly date: IsoDate;
  readonly html: string;
  /** In the API's units. */
  readonly cost: number;
}

/** It shows only what the index's snapshot lets its reader see, and the figures are those that the API serves. */
export async function factsheetOf(index: PublishedIndex, query: FactsheetQuery): Promise<FactsheetPage> {
  const { code, name, description, currency, definition, snapshot } = index;
  const frame = await frameOf(index, query.date);
  const { date, launch } = frame;
  const benchmark = query.benchmark === undefined ? undefined : await findIndex(snapshot, query.benchmark);
  const [level, own, theirs] = await Promise.all([
    levelOf(index, date) as Promise<LevelRow>,
    levelsIn(index, date),
    benchmark && levelsIn(benchmark, date),
  ]);
  // Dividends count on both sides or on neither. A derived index's one level stands against any.
  const lacksDividends = (each?: PublishedIndex, types?: ReturnType[]): boolean =>
    Boolean(each?.definition.external && !types?.includes(ReturnType.TOTAL));
  const ofPrices = definition.underlying?.returnType === 'price';
  const basis =
    lacksDividends(index, own) || lacksDividends(benchmark, theirs) || ofPrices ? ReturnType.PRICE : ReturnType.TOTAL;
  const mainType = own.includes(basis) ? basis : ReturnType.PRICE;
  const tracks = await Promise.all(
    own.map((type) =>
      trackOf(own.length > 1 ? RETURN_NAMES[type] : code, index, type, frame, { withRisk: type === mainType }),
    ),
  );
  const whole = (await measure(index, basis, frame, launch)) as Performance;
  const chartFrom = [launch, addMonths(date, -CHART_MONTHS)].sort()[1] as IsoDate;
  const curveOf = async (each: PublishedIndex): Promise<Curve> => {
    const days = (await measure(each, basis, frame, chartFrom))?.days ?? [];
    return { name: each.name, points: new Map(days.map((close) => [close.date, close.level.toFixed()])) };
  };
  const terms = await definitionOf(index, date);
  const source = definition.parent ?? definition.underlying?.index;
  const { id, publishedAt, revision } = (await snapshot.publications()).at(-1) as PublicationRow;
  const sheet: Factsheet = {
    ...{ code, name, description, date, tracks },
    terms: {
      ...{ ...terms, currency, firstDate: launch },
      source: source
        ? (await snapshot.visible.index(source))?.name
        : terms.universe && `the universe ${terms.universe}`,
    },
    level: level.price,
    dividendYield: await whole.dividendYield(),
    basis: definition.underlying ? undefined : basis,
    main: tracks[own.indexOf(mainType)] as Factsheet['main'],
    benchmark: benchmark && (await against(index, benchmark, basis, frame)),
    curves: await Promise.all((benchmark ? [index, benchmark] : [index]).map(curveOf)),
    months: monthlyReturns(whole.days),
    holdings: await holdingsOf(index, date),
    publication: { id, publishedAt: publishedAt.toISOString(), revision },
    fictional: query.fictional ?? false,
  };
  const cost =
    whole.days.length * (own.length + (benchmark ? 2 : 0)) * VALUES.day + (sheet.holdings?.count ?? 0) * VALUES.line;
  return { date, html: writeFactsheet(sheet), cost };
}

async function frameOf(index: PublishedIndex, asOf?: IsoDate): Promise<Frame> {
  const { code, currency, firstDate: launch } = index;
  const date = await index.dayAsOf(asOf);
  if (!launch) {
    throw new UserError('BAD_USER_INPUT', `${code} has not launched, so it has no factsheet. Its warnings say why.`);
  }
  if (!date) throw new UserError('BAD_USER_INPUT', `${code} has no close by ${asOf}. Give a date from ${launch} on.`);
  return { launch, date, currency, periods: await returnsOf(index, { asOf: date, returnType: ReturnType.PRICE }) };
}

/** The levels that it really has. One that an external index was not given only repeats the one before. */
async function levelsIn(index: PublishedIndex, date: IsoDate): Promise<ReturnType[]> {
  if (index.definition.underlying) return [ReturnType.PRICE];
  const level = index.definition.external ? await levelOf(index, date) : undefined;
  return [
    ReturnType.PRICE,
    ...(level && level.totalReturn === level.price ? [] : [ReturnType.TOTAL]),
    ...(level && level.netTotalReturn === level.totalReturn ? [] : [ReturnType.NET_TOTAL]),
  ];
}

async function against(
  index: PublishedIndex,
  benchmark: PublishedIndex,
  returnType: ReturnType,
  frame: Frame,
): Promise<Factsheet['benchmark']> {
  const { code, name, lastDate } = benchmark;
  const found = await compare(index, code, { to: frame.date, returnType });
  if (!found || !lastDate) {
    const cause = `${index.code} and ${code} have no close in common by ${frame.date}`;
    throw new UserError('BAD_USER_INPUT', `${cause}. Choose another benchmark, or a later date.`);
  }
  const measured = !benchmark.definition.underlying && RETURN_NAMES[returnType].toLowerCase();
  const label = [code, lastDate < frame.date ? `to ${day(lastDate)}` : measured].filter(Boolean).join(', ');
  return {
    ...{ name, from: found.from, to: found.to },
    track: await trackOf(label, benchmark, returnType, frame, { withRisk: true }),
    figures: {
      excessReturn: found.excessReturn,
      trackingError: found.trackingError(),
      informationRatio: found.informationRatio(),
      beta: found.beta(),
      correlation: found.correlation(),
      activeShare: await found.activeShare(),
    },
  };
}
