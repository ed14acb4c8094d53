import { rulesOn } from '../../definition/definition';
import { UserError } from '../../errors';
import type { Dividend } from '../../facts/facts';
import { type Income, NO_INCOME } from '../../level/returns';
import { lineOf, ratesOf, withholdingOn } from '../../market/market';
import { type Fixed, fixed, FIXED_ONE, over, times } from '../../values/fixed';
import { type IndexRun, warn } from '../index-run';
import type { Book } from '../index-state';

/** XD = Σ dividend × fx × shares × investability × factor ÷ divisor, on today's holdings and yesterday's rates. */
export function takeDividends(run: IndexRun, book: Book, dividends: readonly Dividend[]): Income {
  const { state, market, basket, day } = run;
  for (const { date, security, amount, currency: paidIn, code } of dividends) {
    const position = state.holdings.get(security);
    if (!position) continue;
    const currency = paidIn ?? position.currency;
    const xd = over(basket.worth(security, position, amount, currency, ratesOf(market.state.rates)), book.divisor);
    const netXd = times(xd, keptAfterTax(run, security, date));
    day.dividends.push({ exDate: date, security, code, amount, currency, position, xd, netXd });
  }
  if (day.dividends.length === 0) return NO_INCOME;

  const income = day.dividends.reduce(
    ({ gross, net }, { xd, netXd }) => ({ gross: gross + xd, net: net + netXd }),
    NO_INCOME,
  );
  if (income.gross >= book.levels.price) {
    const payers = day.dividends.map(({ security }) => security).join(', ');
    throw new UserError(
      'BAD_DIVIDEND',
      `The dividends of ${day.date} (${payers}) are worth the whole index. Check their amounts and currencies.`,
    );
  }
  return { ...income, atClose: rulesOn(run.definition, day.date).reinvest === 'close' };
}

function keptAfterTax(run: IndexRun, security: string, exDate: string): Fixed {
  const { country } = lineOf(run.market.state, security).profile ?? {};
  const rate = country === undefined ? undefined : withholdingOn(run.market.state, country, exDate);
  if (rate !== undefined) return FIXED_ONE - fixed(rate);
  const lack = country ? `There is no withholding rate for ${country} on ${exDate}` : `${security} has no country`;
  const remedy = country ? 'Import a withholding file with a row for it.' : 'Add one to its securities row.';
  warn(run, `withholding ${country ?? ''}`, `${lack}, so net total return takes such dividends untaxed. ${remedy}`);
  return FIXED_ONE;
}
