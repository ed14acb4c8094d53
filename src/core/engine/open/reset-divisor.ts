import { UserError } from '../../errors';
import { amountOf } from '../../level/basket';
import { Decimal, ZERO } from '../../values/decimal';
import { type Book, type IndexRun, warn } from '../index-run';
import type { Ledger } from '../ledger';

/** A relative difference this small comes from rounding a price or share count at its 34th digit. */
const ROUNDING = new Decimal('1e-30');

/** divisor × (M after the day's changes ÷ M before), both at the previous closes and rates. */
export function resetDivisor(ledger: Ledger, book: Book, constituentsBefore: number): Book {
  const { run, rates } = ledger;
  const { day, basket, state } = run;
  if (day.changes.length === 0) return book;
  const { gain, change, prices } = ledger.totals();
  const valueBefore = book.marketValue.plus(amountOf(gain));
  const valueAfter = basket.value(basket.subtotals(), rates);
  const noise = Decimal.max(book.marketValue, valueBefore, valueAfter).times(ROUNDING);

  // The recorded changes and the sum over the holdings are worked out apart. If they differ, the level would jump.
  if (valueBefore.plus(amountOf(change)).minus(valueAfter).abs().gt(noise)) {
    throw new Error(`${run.definition.code}: the changes of ${day.date} do not add up to its change in value`);
  }
  if ((constituentsBefore > 0 && valueBefore.lte(noise)) || (state.holdings.size > 0 && valueAfter.isZero()))
    throw worthless(run);

  let { divisor } = book;
  if (state.holdings.size === 0) {
    divisor = ZERO;
    warn(run, `empty ${day.date}`, `It has no constituents from ${day.date}, and stands still until it has some.`);
  } else if (constituentsBefore === 0) divisor = valueAfter.div(book.levels.price);
  else if (valueAfter.minus(valueBefore).abs().gt(noise)) divisor = divisor.times(valueAfter).div(valueBefore);

  day.opening = {
    previousDate: rates.date,
    constituentsBefore,
    constituentsAfter: state.holdings.size,
    valueBefore,
    valueAfter,
    divisorBefore: book.divisor,
    divisorAfter: divisor,
    prices,
  };
  return { ...book, divisor };
}

export function worthless({ day }: IndexRun): UserError {
  return new UserError(
    'NO_VALUE',
    `Its constituents have no value on ${day.date}, so no level can follow. ` +
      'Check their share counts, their floats and any leaving or suspension price of 0.',
  );
}
