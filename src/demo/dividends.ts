import type { Company, Line } from './listing';
import type { Market } from './market';

const SPECIAL_CHANCE = 0.02;

/** One British company in so many declares its dividends in dollars, though its shares are quoted in pence. */
const DOLLAR_PAYERS = 4;

/** Pays a company's dividends, as often as is usual in its country. */
export function startDividends(market: Market, company: Company): void {
  if (company.dividendYield === 0) return;
  const codes = company.country.dividendCodes;
  let paid = 0;
  market.repeat(company, codes.length, () => {
    const code = codes[paid++ % codes.length]!;
    const special = market.random.chance(SPECIAL_CHANCE);
    for (const line of company.lines) {
      if (line.suspended || line.lastAction === market.day) continue;
      pay(market, line, code, company.dividendYield / codes.length);
      if (special) pay(market, line, 'S', company.dividendYield * 0.75);
    }
  });
}

function pay({ rows, date, economy }: Market, line: Line, code: string, part: number): void {
  const { currency } = line.company.country;
  const inDollars = currency === 'GBX' && line.serial % DOLLAR_PAYERS === 0;
  const amount = (line.price * part) / (inDollars ? economy.unitsPerUsd(currency) : 1);
  line.price *= 1 - part;
  rows.add('dividends', {
    ex_date: date,
    security: line.id,
    amount: amount.toFixed(amount < 0.01 ? 6 : amount < 10 ? 4 : 1),
    currency: inDollars ? 'USD' : currency,
    code,
  });
}
