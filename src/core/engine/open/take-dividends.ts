import { UserError } from '../../errors';
import type { Dividend } from '../../facts/facts';
import { amountOf } from '../../level/basket';
import { type Income, NO_INCOME } from '../../level/returns';
import { lineOf, ratesOf, withholdingOn } from '../../market/market';
import { type Decimal, ONE, sum } from '../../values/decimal';
import { type Book, type IndexRun, warn } from '../index-run';

/** XD = Σ dividend × fx × shares × investability × factor ÷ divisor, on today's holdings and yesterday's rates. */
export function takeDividends(run: IndexRun, book: Book, dividends: readonly Dividend[]): Income {
  const { state, market, basket, day } = run;
  for (const { date, security, amount, currency: paidIn, code } of dividends) {
    const position = state.holdings.get(security);
    if (!position) continue;
    const currency = paidIn ?? position.currency;
    const xd = amountOf(basket.worth(security, position, amount, currency, ratesOf(market.state.rates))).div(
      book.divisor,
    );
    const netXd = xd.times(keptAfterTax(run, security, date));
    day.dividends.push({ exDate: date, security, code, amount, currency, position, xd, netXd });
  }
  if (day.dividends.length === 0) return NO_INCOME;

  const income = { gross: sum(day.dividends.map(({ xd }) => xd)), net: sum(day.dividends.map(({ netXd }) => netXd)) };
  if (income.gross.gte(book.levels.price)) {
    const payers = day.dividends.map(({ security }) => security).join(', ');
    throw new UserError(
      'BAD_DIVIDEND',
      `The dividends of ${day.date} (${payers}) are worth the whole index. Check their amounts and currencies.`,
    );
  }
  return income;
}

function keptAfterTax(run: IndexRun, security: string, exDate: string): Decimal {
  const { country } = lineOf(run.market.state, security).profile ?? {};
  const rate = country === undefined ? undefined : withholdingOn(run.market.state, country, exDate);
  if (rate !== undefined) return ONE.minus(rate);
  const lack = country ? `There is no withholding rate for ${country} on ${exDate}` : `${security} has no country`;
  const remedy = country ? 'Import a withholding file with a row for it.' : 'Add one to its securities row.';
  warn(run, `withholding ${country ?? ''}`, `${lack}, so net total return takes such dividends untaxed. ${remedy}`);
  return ONE;
}
