import type { Change, Close, DayResult, Opening, PaidDividend, Position, Review } from '../../core/engine/results';
import type { ServedLevel } from '../../core/level/served-level';
import type { Currency } from '../../core/values/currency';
import { WEIGHT_PLACES } from '../../core/values/decimal';
import { type Fixed, toDigits, toPlaces } from '../../core/values/fixed';
import { COPY_NULL, copyField } from '../connection/copy';
import { packVerdicts } from '../reviews/verdicts';
import type { ResultTable } from './result-tables';

const FIRST_BYTES = 1 << 16;
const MOST_BYTES_A_CHARACTER = 3;

/** Results as COPY text, by table. They are kept as bytes, which the garbage collector need not move. */
export class ResultRows {
  private readonly tables = new Map<ResultTable, { bytes: Buffer; length: number }>();
  private readonly end: string;

  constructor(publication: number) {
    this.end = `\t${publication}\n`;
  }

  /** Each line has the table's columns and then the publication. */
  of(table: ResultTable): Buffer {
    const rows = this.tables.get(table);
    return rows ? rows.bytes.subarray(0, rows.length) : Buffer.alloc(0);
  }

  addDay(code: string, day: DayResult, levels: readonly [Currency, ServedLevel][]): void {
    const start = `${code}\t${day.date}\t`;
    const add = (table: ResultTable, rows: readonly string[]): void => {
      if (rows.length > 0) this.write(table, start + rows.join(this.end + start) + this.end);
    };
    add('levels', levels.map(levelRow));
    add('changes', day.changes.map(changeRow));
    add('index_dividends', day.dividends.map(dividendRow));
    add(
      'holdings',
      [...day.holdings].map(([id, held]) => row(copyField(id), figure(held?.currency), terms(held))),
    );
    add(
      'notes',
      day.notes.map(({ security, reason }, at) => row(at, ...[security, reason.rule, reason.text].map(copyField))),
    );
    add(
      'announcements',
      day.announcements.map(({ kind, effective, verdicts }) => row(kind, effective, json(packVerdicts(verdicts)))),
    );
    if (day.close) add('closes', [closeRow(day.close)]);
    if (day.opening) add('openings', [openingRow(day.opening)]);
    if (day.review) add('reviews', [reviewRow(day.review)]);
    if (day.reserveList) add('reserve_lists', [json(day.reserveList)]);
  }

  private write(table: ResultTable, text: string): void {
    let rows = this.tables.get(table);
    if (!rows) this.tables.set(table, (rows = { bytes: Buffer.allocUnsafe(FIRST_BYTES), length: 0 }));
    const needed = rows.length + MOST_BYTES_A_CHARACTER * text.length;
    if (needed > rows.bytes.length) {
      const larger = Buffer.allocUnsafe(2 * needed);
      rows.bytes.copy(larger, 0, 0, rows.length);
      rows.bytes = larger;
    }
    rows.length += rows.bytes.write(text, rows.length);
  }
}

const row = (...fields: (string | number)[]): string => fields.join('\t');
const digits = (...values: Fixed[]): string => values.map((value) => toDigits(value)).join('\t');
const json = (value: unknown): string => copyField(JSON.stringify(value));
const figure = (text: string | undefined): string => text ?? COPY_NULL;

function terms(position: Position | undefined): string {
  return row(figure(position?.shares), figure(position?.investability), figure(position?.factor));
}

function levelRow([currency, level]: [Currency, ServedLevel]): string {
  const { price, totalReturn, netTotalReturn, xdAdjustment, marketCap, divisor } = level;
  return row(currency, price, totalReturn, netTotalReturn, xdAdjustment, figure(marketCap), figure(divisor));
}

function closeRow({ levels, local, marketValue, divisor, constituents, carried, pricedShare }: Close): string {
  const own = digits(levels.price, levels.totalReturn, levels.netTotalReturn, levels.xd);
  const others = digits(local.price, local.totalReturn, local.netTotalReturn, marketValue, divisor);
  const priced = pricedShare === undefined ? COPY_NULL : toPlaces(pricedShare, WEIGHT_PLACES);
  return row(own, others, constituents, json(carried), priced);
}

function openingRow(opening: Opening): string {
  const figures = digits(opening.valueBefore, opening.valueAfter, opening.divisorBefore, opening.divisorAfter);
  return row(
    opening.previousDate,
    opening.constituentsBefore,
    opening.constituentsAfter,
    figures,
    json(opening.prices),
  );
}

function changeRow(change: Change, sequence: number): string {
  const { security, code, cause, reason, before, after } = change;
  const what = row(copyField(security), code, cause, copyField(reason.rule), copyField(reason.text));
  const prices = row(figure((after ?? before)?.currency), figure(change.priceBefore), change.priceAfter);
  return row(sequence, what, prices, terms(before), terms(after), change.valueChange, copyField(change.former));
}

function dividendRow(dividend: PaidDividend, sequence: number): string {
  const { security, exDate, code, amount, currency, position, xd, netXd } = dividend;
  const paid = row(copyField(security), exDate, figure(code), amount, currency);
  return row(sequence, paid, position.shares, position.investability, digits(xd, netXd));
}

function reviewRow({ kind, cutOff, implemented, turnover, capping, ...lists }: Review): string {
  const decisions = [lists.additions, lists.deletions, lists.reserveList].map(json);
  const capped = capping ? json(capping) : COPY_NULL;
  return row(kind, cutOff, implemented, figure(turnover), copyField(capping?.satisfied), ...decisions, capped);
}
