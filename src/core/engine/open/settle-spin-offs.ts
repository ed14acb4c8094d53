import { sourceOf } from '../../definition/traits';
import { companyOf } from '../../market/line';
import { lineOf } from '../../market/market';
import { awaitsFirstTrade, heldCompanies, heldLines, isIncluded, isInSource } from '../index-run';
import type { SpinOff } from '../index-state';
import type { Ledger } from '../ledger';
import { reinstate } from '../review/reserves';

/** FTSE Environmental Opportunities Index Series, rules 6.3.3 and 6.3.4. */
export function settleSpinOffs(ledger: Ledger): void {
  const { run, rules } = ledger;
  const due = run.state.spinOffs.filter(({ settledOn }) => settledOn !== undefined && settledOn <= run.day.date);
  if (due.length === 0) return;
  run.state.spinOffs = run.state.spinOffs.filter((spinOff) => !due.includes(spinOff));
  for (const { security } of due) {
    const line = lineOf(run.market.state, security);
    if (isInSource(run, rules, line)) continue;
    const text = `it was spun off, and is not in ${sourceOf(run.definition, rules)} by the third day after it first traded`;
    ledger.remove(line, { cause: 'spin_off', reason: ledger.reason('spinOff', text) });
  }
  if (rules.selection?.trimAfterSpinOff)
    for (const spinOff of due) dropSmallest(ledger, spinOff, rules.selection.count);
}

function dropSmallest(ledger: Ledger, { security, smallest = [] }: SpinOff, count: number): void {
  const { run } = ledger;
  const companies = heldCompanies(run);
  // A later spin-off is settled on its own day.
  const unsettled = run.state.spinOffs.filter((later) => run.state.holdings.has(later.security)).length;
  const spared = heldLines(run)
    .filter((line) => awaitsFirstTrade(run, line) || isIncluded(run, line))
    .map(companyOf);
  const [company, size] = smallest.find(([each]) => companies.has(each) && !spared.includes(each)) ?? [];
  if (company === undefined || companies.size - unsettled <= count) return;

  const text = `at ${size} it was the smallest company when the spin-off of ${security} took the index above ${count}`;
  const reason = ledger.reason('spinOff', text);
  const lines = heldLines(run).filter((line) => companyOf(line) === company);
  for (const line of lines) ledger.remove(line, { cause: 'spin_off', reason });
  reinstate(run, company);
  const { reserves } = run.state;
  if (!reserves || reserves.list.some((reserve) => reserve.company === company)) return;
  reserves.list = [...reserves.list, { company, lines: lines.map(({ id }) => id), reason }];
  reserves.rest = reserves.rest.filter((reserve) => reserve.company !== company);
}
