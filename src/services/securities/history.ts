import { adjustmentsFor } from '../../core/analysis/adjusted-closes';
import type { Action, Dividend } from '../../core/facts/facts';
import { serveValue } from '../../core/level/served-level';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import {
  type HistoryReader,
  readPricedActions,
  readSecurityActions,
  readSecurityCloses,
  readSecurityDividends,
  type SecuritySpan,
} from '../../store/securities/history';
import { checkRange, type DateRange, invalidCursor, type Page, Pager, type Paging } from '../snapshot/paging';
import { RateHistory } from '../snapshot/rate-history';
import type { Batch, Snapshot } from '../snapshot/snapshot';
import { type DescribedSecurity, Directory } from './directory';

type HistoryQuery = DateRange & Paging;

export interface SecurityPrice {
  readonly date: IsoDate;
  readonly close: DecimalText;
  readonly adjustedClose: () => Promise<DecimalText>;
  readonly currency: Currency;
}

export interface SecurityDividend extends Pick<Dividend, 'amount' | 'code'> {
  readonly exDate: IsoDate;
  readonly currency: Currency;
  readonly basis: string;
}

export interface SecurityAction extends Pick<Action, 'type' | 'new' | 'old' | 'price' | 'amount'> {
  readonly exDate: IsoDate;
  readonly currency: Currency;
  readonly other?: DescribedSecurity;
}

function batched<Row>(read: HistoryReader<Row>): Batch<SecuritySpan, Row[]> {
  return async (snapshot, spans) => read(snapshot.sql, await snapshot.revision(), spans);
}

const loadCloses = batched(readSecurityCloses);
const loadPricedActions = batched(readPricedActions);
const loadDividends = batched(readSecurityDividends);
const loadActions = batched(readSecurityActions);

/** A page of a security's facts, as the publication knew them. */
async function historyPage<Row>(
  what: string,
  load: Batch<SecuritySpan, Row[]>,
  { snapshot: asked, securityId: security }: DescribedSecurity,
  query: HistoryQuery,
): Promise<{ page: Page<Row>; snapshot: Snapshot; directory: Directory }> {
  asked.visible.requireSourceData(`a security's ${what}`);
  checkRange(query);
  const { from, to } = query;
  const pager = await Pager.open(asked, query);
  const { snapshot } = pager;
  if (!(await snapshot.visible.hasSecurity(security))) throw invalidCursor();
  const directory = await Directory.at(snapshot, await snapshot.revision());
  const page = await pager.slice([what, security, from, to], await snapshot.load(load, { security, from, to }));
  return { page, snapshot, directory };
}

/** As traded. A close is adjusted for every later action up to the last price, whatever the range asked for. */
export async function pricesOf(described: DescribedSecurity, query: HistoryQuery): Promise<Page<SecurityPrice>> {
  const { page, snapshot, directory } = await historyPage('prices', loadCloses, described, query);
  const security = described.securityId;
  const adjust = async (): Promise<ReturnType<typeof adjustmentsFor>> => {
    const [actions, rates] = await Promise.all([
      snapshot.load(loadPricedActions, { security, from: page.nodes[0]?.date }),
      RateHistory.at(snapshot, await snapshot.revision()),
    ]);
    return adjustmentsFor(actions, {
      profileOn: (id, date) => directory.profile(id, date),
      ratesOn: (date) => rates.on(date),
    });
  };
  let adjustments: ReturnType<typeof adjust> | undefined;
  const nodes = page.nodes.map(({ date, close }) => ({
    date,
    close,
    currency: directory.profile(security, date).currency,
    async adjustedClose() {
      const next = (await (adjustments ??= adjust())).find((each) => each.date > date);
      return next ? serveValue(next.factor.times(close)) : close;
    },
  }));
  return { ...page, nodes };
}

export async function dividendsPaidBy(
  described: DescribedSecurity,
  query: HistoryQuery,
): Promise<Page<SecurityDividend>> {
  const { page, directory } = await historyPage('dividends', loadDividends, described, query);
  return { ...page, nodes: page.nodes.map((row) => ({ basis: 'new', ...served(row, directory) })) };
}

export async function actionsOf(described: DescribedSecurity, query: HistoryQuery): Promise<Page<SecurityAction>> {
  const { page, snapshot, directory } = await historyPage('actions', loadActions, described, query);
  const visible = await snapshot.visible.securities();
  const nodes = page.nodes.map(({ other, ...row }) => ({
    ...served(row, directory),
    other: other && (visible?.has(other) ?? true) ? directory.describe(other, row.date) : undefined,
  }));
  return { ...page, nodes };
}

/** An event that states no currency is in the one that the line had on its ex-date. */
function served<Row extends Pick<Dividend, 'date' | 'security' | 'currency'>>(
  row: Row,
  directory: Directory,
): Row & { exDate: IsoDate; currency: Currency } {
  return { ...row, exDate: row.date, currency: row.currency ?? directory.profile(row.security, row.date).currency };
}
