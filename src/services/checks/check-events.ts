import { actionSize } from '../../core/checks/action-size';
import { currencyChanges, currencyNotFollowed } from '../../core/checks/currency-change';
import { dividendBasis } from '../../core/checks/dividend-basis';
import { NEARBY_DAYS } from '../../core/checks/dividend-twice';
import { eventsTwice } from '../../core/checks/event-twice';
import type { Finding } from '../../core/checks/finding';
import { priceAction, priceDividend, type Surroundings } from '../../core/checks/priced-event';
import {
  type RecordedAction,
  type RecordedDividend,
  type SecurityRecord,
  splitFactor,
} from '../../core/checks/security-record';
import { splitMove } from '../../core/checks/split-move';
import { compareText, groupBy } from '../../core/values/order';
import { dividendsNearActions } from '../../store/checks/dividend-queries';
import { closesAround } from '../../store/checks/price-queries';
import { actionsSince, securitiesOfSeveralCurrencies, securityRecords } from '../../store/checks/security-queries';
import type { Recheck, Scope } from '../../store/checks/warnings';
import type { Sql } from '../../store/connection/database';
import { ratesFor } from './rates-for';
import { earliestOf, reachBefore, type Revised, unionOf, widened } from './revised';

const CODES = [
  'SPLIT_WITHOUT_MOVE',
  'SPLIT_INVERTED',
  'ACTION_OUT_OF_PROPORTION',
  'EVENT_TWICE',
  'DIVIDEND_BASIS_UNSTATED',
  'CURRENCY_NOT_FOLLOWED',
] as const;

/** A security's events that are to be judged, with those just before them. */
interface Docket {
  readonly record: SecurityRecord;
  readonly actions: readonly RecordedAction[];
  readonly dividends: readonly RecordedDividend[];
  readonly changes: SecurityRecord['currencies'];
}

/** The checks of actions and changes of currency, each against the closes around it. */
export async function checkEvents({ sql, revision, changed }: Revised, repriced: Scope): Promise<Recheck> {
  const rates = changed.get('fx') ?? new Map<string, string>();
  if (repriced.size + rates.size === 0) return { codes: CODES, scope: repriced, findings: [] };
  // An event is judged by the close after it too, so a new close bears on the events just before it.
  const own = widened(repriced);
  const ratesFrom = rates.size > 0 ? reachBefore(earliestOf(rates), NEARBY_DAYS) : undefined;
  const earliest = reachBefore(earliestOf(unionOf([own, widened(rates)])), NEARBY_DAYS);
  const named = [
    ...(await actionsSince(sql, earliest)),
    ...(await securitiesOfSeveralCurrencies(sql, revision)).map((security) => ({ security, other: '' })),
  ];
  const borrowed = named.flatMap(({ security, other }) =>
    [own.get(other), ratesFrom].flatMap((date) => (date ? [[security, date] as const] : [])),
  );
  const scope = unionOf([own, borrowed]);
  const judged = named.filter(({ security }) => scope.has(security));
  const records = await securityRecords(
    sql,
    judged.flatMap(({ security, other }) => [security, other]),
  );
  const near = judged.length > 0 ? await dividendsNearActions(sql, earliest, NEARBY_DAYS) : [];
  const paid = groupBy(near, ({ security }) => security);
  const dockets = [...new Set(judged.flatMap(({ security }) => records.get(security) ?? []))].map((record): Docket => {
    const since = reachBefore(scope.get(record.security)!, NEARBY_DAYS);
    const recent = ({ date }: { date: string }): boolean => date >= since;
    const dividends = paid.get(record.security)?.filter(recent) ?? [];
    return {
      record,
      actions: record.actions.filter(recent),
      dividends,
      changes: currencyChanges(record).filter(recent),
    };
  });
  const around = await surroundingsOf(sql, dockets, records);
  return { codes: CODES, scope, findings: dockets.flatMap((docket) => judge(docket, around)) };
}

function judge({ record, actions, dividends, changes }: Docket, around: Surroundings): Finding[] {
  const events = [
    ...dividends.map((dividend) => priceDividend(record, dividend, around)),
    ...actions.map((action) => priceAction(record, action, around)),
  ].sort((a, b) => compareText(a.date, b.date));
  const twice = eventsTwice(record, events);
  const misfits = events.map((event) => {
    const { action, before, after } = event;
    if (action && splitFactor(action)) {
      return splitMove(record, action, before && after ? { from: before, to: after } : undefined);
    }
    // An event that is entered twice has no matching move for that reason.
    return twice.some(({ date }) => date === event.date) ? undefined : actionSize(record, events, event);
  });
  return [
    ...twice,
    ...misfits,
    ...dividends.map((dividend) => dividendBasis(record, dividend)),
    ...changes.map((change) => currencyNotFollowed(record, change, around)),
  ].filter((finding) => finding !== undefined);
}

async function surroundingsOf(
  sql: Sql,
  dockets: readonly Docket[],
  records: ReadonlyMap<string, SecurityRecord>,
): Promise<Surroundings> {
  const recordOf = (security: string): SecurityRecord => records.get(security)!;
  const currenciesOf = (security: string): string[] => recordOf(security).currencies.map(({ currency }) => currency);
  const events = dockets.flatMap(({ record: { security }, actions, dividends, changes }) =>
    [...actions, ...dividends, ...changes].map((event) => {
      const securities = 'other' in event && event.other ? [security, event.other] : [security];
      const currencies = securities.flatMap(currenciesOf).concat(event.currency ?? []);
      return { date: event.date, securities, currencies };
    }),
  );
  const wanted = events.flatMap(({ date, securities }) => securities.map((security) => ({ security, date })));
  const closes = new Map(
    (await closesAround(sql, wanted)).map((pair, at) => [wanted[at]!.date + wanted[at]!.security, pair]),
  );
  return { closes: (security, date) => closes.get(date + security)!, recordOf, rateOn: await ratesFor(sql, events) };
}
