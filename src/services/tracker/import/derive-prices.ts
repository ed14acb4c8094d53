import { majorUnit, unitsPerMajor } from '../../../core/values/currency';
import { addDays, type IsoDate, weekdayOf } from '../../../core/values/date';
import { type DecimalText, decimal } from '../../../core/values/decimal';
import { isLaunch, isSuspension } from '../../../formats/tracker/notes';
import { ACTION_CODES, type AmendmentRow } from '../../../formats/tracker/sections';
import type { Fact } from '../../../store/tracker/draft-facts';
import { type DerivedRows, type LineDay, originOf, roundsTo } from './derived-rows';

const PRICE_PLACES = 6;
/** A close cannot be 0, but a line can join at no value. This is 0 to the file's six places. */
const NEXT_TO_NOTHING = '0.0000001';
const LEAVING = ['delisting', 'takeover', 'conversion'];

/** What the store has for one line at one open. */
export interface Held {
  readonly previousClose?: DecimalText;
  /** The actions of that day that name it, on either side. */
  readonly actions: readonly Fact[];
}

/** Turns a line's prices of one day into actions: an adjustment, a leaving price or a suspension price. */
export function derivePrices(day: LineDay, held: Held, derived: DerivedRows): void {
  const { security, date, amendments } = day;
  const has = (types: readonly string[], side = 'security'): boolean =>
    held.actions.some((action) => action[side] === security && types.includes(action.type ?? ''));
  const act = (row: AmendmentRow, type: string, price?: DecimalText, on = date): void =>
    derived.add('actions', { ex_date: on, security, type, price }, originOf(day, row));
  // A spin-off of the user's own is applied after an adjustment, and would come off the price twice.
  const spunOff = has(['spin_off']) || has(['spin_off'], 'other');

  let price = held.previousClose;
  let adjusting: { row: AmendmentRow; to: DecimalText } | undefined;
  for (const row of amendments) {
    if (row.code === 'CU' || isLaunch(row)) continue;
    const isAction = ACTION_CODES.includes(row.code);
    const moves = row.adjustedPrice !== row.closingPrice && (row.adjustedPrice ?? row.priceFactor) !== undefined;
    if (!isAction && !moves && row.code !== 'CA') continue;
    const { closing, adjusted } = pricesOf(row, day, price, derived);
    if (row.code === 'CA' && price === undefined && !spunOff) price = seedPrice(day, row, closing ?? adjusted, derived);
    if (adjusted === undefined) {
      if (isAction && !adjusting) warnUnpriced(day, row, derived);
    } else if (isSuspension(row)) {
      if (has(['suspension'])) continue;
      // The files do not say when dealing resumes, so only this day's close is held.
      act(row, 'suspension', adjusted);
      act(row, 'resumption', undefined, nextWeekday(date, 1));
    } else if (row.code === 'CD') {
      if (roundsTo(closing ?? price, adjusted, PRICE_PLACES) || has(LEAVING)) continue;
      act(row, 'delisting', adjusted);
    } else if (isAction || !roundsTo(row.code === 'CA' ? price : (closing ?? price), adjusted, PRICE_PLACES)) {
      if (adjusting && closing !== undefined && closing !== adjusting.to && adjusted !== adjusting.to) {
        const cause = `This row starts from ${closing}, but the one before left ${security} at ${adjusting.to}.`;
        derived.warning(originOf(day, row), { cause, remedy: `Check that ${adjusted} is its price after both.` });
      }
      adjusting = { row, to: adjusted };
      price = adjusted;
    }
  }
  if (!adjusting) return;
  if (!spunOff) return act(adjusting.row, 'adjustment', aboveZero(adjusting.to));
  derived.note(originOf(day, adjusting.row), { cause: `The spin-off on file for ${security} stands, and its price.` });
}

/** In the currency of the line's own prices. A missing adjusted price is the closing one times the factor. */
function pricesOf(
  row: AmendmentRow,
  day: LineDay,
  previous: DecimalText | undefined,
  derived: DerivedRows,
): { closing?: DecimalText; adjusted?: DecimalText } {
  const { currency = day.currency, priceFactor } = row;
  if (majorUnit(currency) !== majorUnit(day.currency)) {
    const cause = `The row's prices are in ${currency}, but ${day.security} is priced in ${day.currency}.`;
    const remedy = 'Check that it is the same line, and correct its securities row.';
    derived.error(originOf(day, row), { column: 'Currency Code', cause, remedy });
  }
  const ours = (price?: DecimalText): DecimalText | undefined =>
    price && decimal(price).times(unitsPerMajor(day.currency)).div(unitsPerMajor(currency)).toString();
  const closing = ours(row.closingPrice);
  const base = closing ?? previous;
  const worked = base && priceFactor && decimal(base).times(priceFactor).toString();
  return { closing, adjusted: ours(row.adjustedPrice) ?? worked };
}

/** A line can only join at a previous close, so one that has none takes the file's. */
function seedPrice(
  day: LineDay,
  row: AmendmentRow,
  price: DecimalText | undefined,
  derived: DerivedRows,
): DecimalText | undefined {
  if (price === undefined) return undefined;
  const fact = { date: nextWeekday(day.date, -1), security: day.security, close: aboveZero(price) };
  derived.add('prices', fact, originOf(day, row));
  return price;
}

function warnUnpriced(day: LineDay, row: AmendmentRow, derived: DerivedRows): void {
  const cause = `This ${row.code} row gives no adjusted price, so ${day.security}'s previous close is not adjusted.`;
  derived.warning(originOf(day, row), { cause, remedy: 'If it should be, add the action to an actions file.' });
}

function aboveZero(price: DecimalText): DecimalText {
  return price === '0' ? NEXT_TO_NOTHING : price;
}

export function nextWeekday(date: IsoDate, step: 1 | -1): IsoDate {
  const next = addDays(date, step);
  return weekdayOf(next) > 5 ? nextWeekday(next, step) : next;
}
