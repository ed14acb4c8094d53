import type { DayResult, Position } from '../../core/engine/results';
import type { ServedLevel } from '../../core/level/served-level';
import type { Currency } from '../../core/values/currency';
import { type Fixed, toDigits } from '../../core/values/fixed';
import { COPY_NULL, copyField } from '../copy';
import { packVerdicts } from './verdicts';

/** Each table's columns after index_code and date. Where a day can have several rows, the first tells them apart. */
export const RESULT_TABLES = {
  levels: {
    keyed: true,
    columns: 'currency, price, total_return, net_total_return, xd_adjustment, market_cap, divisor',
  },
  closes: {
    keyed: false,
    columns:
      'price, total_return, net_total_return, xd, local_price, local_total_return, local_net_total_return, ' +
      'market_value, divisor, constituents, carried',
  },
  openings: {
    keyed: false,
    columns:
      'previous_date, constituents_before, constituents_after, value_before, value_after, divisor_before, divisor_after, prices',
  },
  holdings: { keyed: true, columns: 'security, currency, shares, investability, factor' },
  changes: {
    keyed: true,
    columns:
      'sequence, security, code, cause, rule, text, currency, price_before, price_after, shares_before, ' +
      'investability_before, factor_before, shares_after, investability_after, factor_after, value_change, former',
  },
  index_dividends: {
    keyed: true,
    columns: 'sequence, security, ex_date, code, amount, currency, shares, investability, xd, net_xd',
  },
  reviews: {
    keyed: false,
    columns: 'kind, cut_off, implemented, turnover, capping_satisfied, additions, deletions, reserve_list, capping',
  },
  announcements: { keyed: true, columns: 'kind, effective, verdicts' },
  reserve_lists: { keyed: false, columns: 'entries' },
  notes: { keyed: true, columns: 'sequence, security, rule, text' },
} as const;

export type ResultTable = keyof typeof RESULT_TABLES;

export const RESULT_TABLE_NAMES = Object.keys(RESULT_TABLES) as ResultTable[];

/** Lines of COPY text, by table. */
export type ResultRows = Record<ResultTable, string[]>;

export function noRows(): ResultRows {
  return Object.fromEntries(RESULT_TABLE_NAMES.map((table) => [table, [] as string[]])) as ResultRows;
}

const digits = (value: Fixed): string => toDigits(value);
const json = (value: unknown): string => copyField(JSON.stringify(value));
const figure = (text: string | undefined): string => text ?? COPY_NULL;

function terms(position: Position | undefined): string {
  return `${figure(position?.shares)}\t${figure(position?.investability)}\t${figure(position?.factor)}`;
}

export function addDay(
  rows: ResultRows,
  code: string,
  day: DayResult,
  levels: readonly [Currency, ServedLevel][],
): void {
  const add = (table: ResultTable, ...fields: (string | number)[]): unknown =>
    rows[table].push(`${code}\t${day.date}\t${fields.join('\t')}`);
  const { close, opening, review, reserveList } = day;

  for (const [currency, { price, totalReturn, netTotalReturn, xdAdjustment, marketCap, divisor }] of levels) {
    add('levels', currency, price, totalReturn, netTotalReturn, xdAdjustment, figure(marketCap), figure(divisor));
  }
  if (close) {
    const { levels: own, local, marketValue, divisor } = close;
    const figures = [
      own.price,
      own.totalReturn,
      own.netTotalReturn,
      own.xd,
      local.price,
      local.totalReturn,
      local.netTotalReturn,
    ];
    add('closes', ...[...figures, marketValue, divisor].map(digits), close.constituents, json(close.carried));
  }
  if (opening) {
    const {
      previousDate,
      constituentsBefore,
      constituentsAfter,
      valueBefore,
      valueAfter,
      divisorBefore,
      divisorAfter,
    } = opening;
    const figures = [valueBefore, valueAfter, divisorBefore, divisorAfter].map(digits);
    add('openings', previousDate, constituentsBefore, constituentsAfter, ...figures, json(opening.prices));
  }
  for (const [security, position] of day.holdings)
    add('holdings', copyField(security), figure(position?.currency), terms(position));
  day.changes.forEach((change, sequence) => {
    const { security, code: amendment, cause, reason, before, after } = change;
    const what = [copyField(security), amendment, cause, copyField(reason.rule), copyField(reason.text)];
    const prices = [figure((after ?? before)?.currency), figure(change.priceBefore), change.priceAfter];
    add(
      'changes',
      sequence,
      ...what,
      ...prices,
      terms(before),
      terms(after),
      change.valueChange,
      copyField(change.former),
    );
  });
  day.dividends.forEach(({ security, exDate, code: kind, amount, currency, position, xd, netXd }, sequence) => {
    const paid = [copyField(security), exDate, figure(kind), amount, currency];
    add('index_dividends', sequence, ...paid, position.shares, position.investability, digits(xd), digits(netXd));
  });
  if (review) {
    const { kind, cutOff, implemented, turnover, capping } = review;
    const lists = [review.additions, review.deletions, review.reserveList].map(json);
    add(
      'reviews',
      kind,
      cutOff,
      implemented,
      figure(turnover),
      copyField(capping?.satisfied),
      ...lists,
      capping ? json(capping) : COPY_NULL,
    );
  }
  for (const { kind, effective, verdicts } of day.announcements)
    add('announcements', kind, effective, json(packVerdicts(verdicts)));
  if (reserveList) add('reserve_lists', json(reserveList));
  day.notes.forEach(({ security, reason }, sequence) => {
    add('notes', sequence, copyField(security), copyField(reason.rule), copyField(reason.text));
  });
}
