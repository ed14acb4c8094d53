import { setsWeights } from '../../definition/traits';
import { currencyOn, isPriced } from '../../market/line';
import { ratesOn } from '../../market/market';
import { comparable, type Decimal, decimal, sum, ZERO } from '../../values/decimal';
import { listOf, money, ordinal } from '../../values/wording';
import { largestFirst } from '../../weighting/weighting';
import { heldCompanies } from '../index-run';
import type { Ledger } from '../ledger';
import { type Available, available, useReserve } from '../review/reserves';

/** FTSE Environmental Opportunities Index Series, rule 6.2.2. */
export function fillVacancies(ledger: Ledger): void {
  const { run, rules, leavers } = ledger;
  const { reserves } = run.state;
  if (!rules.selection?.fillVacancies || !reserves || leavers.size === 0) return;
  // Where weights are set, a leaver's goes to the rest, and the next review makes up the count.
  if (setsWeights(rules)) return;
  const companies = heldCompanies(run);
  const gone = [...leavers].filter((company) => !companies.has(company));
  const twoDaysBefore = run.market.calendar.shift(run.day.date, -2);
  // On the second day of the data there is only one close to go by.
  const hasEarlier = available(ledger, reserves.list).some(({ ready }) =>
    ready.some(({ place }) => run.market.state.earlier.prices[place]),
  );
  const sizedOn = hasEarlier ? twoDaysBefore : ledger.rates.date;

  for (let vacancies = Math.min(gone.length, rules.selection.count - companies.size); vacancies > 0; vacancies--) {
    const isFree = ({ company }: Available): boolean => !companies.has(company) && !leavers.has(company);
    const [largest] = available(ledger, reserves.list)
      .filter(isFree)
      .map((reserve) => ({ reserve, key: reserve.company, value: sizeOn(ledger, reserve, sizedOn) }))
      .sort(largestFirst);
    const chosen = largest?.reserve ?? available(ledger, reserves.rest).find(isFree);
    if (!chosen) return;
    const why = largest
      ? `at ${money(largest.value, run.definition.currency)} on ${sizedOn} it was the largest on the reserve list`
      : `the reserve list is used up, and it ranked next, ${ordinal(chosen.rank ?? 0)}, at the ${reserves.cutOff} cut-off`;
    const reason = ledger.reason('vacancy', `fills a vacancy left by ${listOf(gone, 'and')}: ${why}`);
    useReserve(ledger, chosen, { cause: 'vacancy', reason });
    companies.add(chosen.company);
  }
}

/** Full market capitalisation at one of the last two closes. */
function sizeOn({ run, rates: lastRates }: Ledger, { ready }: Available, date: string): Decimal {
  const rates = ratesOn(run.market.state, date);
  const closes = date === lastRates.date ? run.market.state.last : run.market.state.earlier;
  const values = ready.map((line) => {
    const [close, shares] = [closes.prices[line.place], closes.shares[line.place]];
    if (!isPriced(line) || close === undefined || shares === undefined) return ZERO;
    const rate = rates.rate(currencyOn(line, date), run.definition.currency, line.id);
    return decimal(close).times(shares).times(rate);
  });
  return comparable(sum(values));
}
