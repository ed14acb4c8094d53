import { UserError } from '../../errors';
import type { LineEvent } from '../../market/line-event';
import { magnitude, over } from '../../values/fixed';
import { type IndexRun, warn } from '../index-run';
import type { Book } from '../index-state';
import type { Ledger } from '../ledger';

/** A difference of one part in this many comes from rounding a price or share count at its 34th digit. */
const ROUNDING = 10n ** 30n;

/** divisor × (M after the day's changes ÷ M before), both at the previous closes and rates. */
export function resetDivisor(
  ledger: Ledger,
  book: Book,
  constituentsBefore: number,
  events: readonly LineEvent[],
): Book {
  const { run, rates } = ledger;
  const { day, state } = run;
  ledger.checkPrices(events);
  if (day.changes.length === 0) return book;
  const { gain, change, prices } = ledger.totals();
  const valueBefore = book.marketValue + gain;
  const valueAfter = state.holdings.size === 0 ? 0n : valueBefore + change;
  const noise = book.marketValue / ROUNDING;
  if ((constituentsBefore > 0 && valueBefore <= noise) || (state.holdings.size > 0 && valueAfter <= noise)) {
    throw worthless(run);
  }

  let { divisor } = book;
  if (state.holdings.size === 0) {
    divisor = 0n;
    warn(run, `empty ${day.date}`, `It has no constituents from ${day.date}, and stands still until it has some.`);
  } else if (constituentsBefore === 0) divisor = over(valueAfter, book.levels.price);
  else if (magnitude(change) > noise) divisor = (divisor * valueAfter) / valueBefore;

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
