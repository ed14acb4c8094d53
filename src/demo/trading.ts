import { REVERSION } from './economy';
import type { Company, Line } from './listing';
import type { Market } from './market';
import { priceText } from './rows';

const NEWS_A_DAY = 0.02;
const NEWS_SIZE = 2.5;

/** Below this turnover a line misses some days, though never so many together that its price looks stale. */
const THIN_TURNOVER = 0.0005;
const LONGEST_GAP = 3;

/** Moves every price, and writes a row for each line that trades today. */
export function trade(market: Market): void {
  const { random, economy, date } = market;
  let text = '';
  for (const company of market.companies) {
    const move = market.day === 0 ? 0 : companyMove(market, company);
    const open = market.isOpen(company.country);
    for (const line of company.lines) {
      if (line.suspended) continue;
      // An ex-date is calm, so that the price shows the action's terms plainly.
      line.price *= 1 + (line.lastAction === market.day ? move / 4 : move);
      if (line.label) line.price *= 1 + 0.002 * random.bell();
      if (!open || !findsBuyer(market, line)) continue;
      const activity = random.between(0.55, 1.35);
      const volume = Math.ceil(line.shares * line.freeFloat * line.turnover * economy.stress * activity * activity);
      text += `${date},${line.id},${priceText(line.price)},${volume}\n`;
      line.lastTraded = market.day;
    }
  }
  market.rows.addText('prices', text);
}

function companyMove({ random, economy }: Market, company: Company): number {
  const size = company.volatility * (random.chance(NEWS_A_DAY) ? NEWS_SIZE : 1);
  const own = company.surprise || size * random.bell() - REVERSION * company.excess;
  company.surprise = 0;
  company.excess += own;
  return economy.move(company.country.region, company.business, company.beta) + own;
}

function findsBuyer({ random, day }: Market, line: Line): boolean {
  if (line.turnover >= THIN_TURNOVER || line.lastAction === day) return true;
  return day - line.lastTraded >= LONGEST_GAP || random.chance(0.6);
}
