import { rulesOn } from '../../definition/definition';
import { fullCapitalisation } from '../../market/capitalisation';
import { companyOf } from '../../market/line';
import { lineOf, ratesOf } from '../../market/market';
import { sum } from '../../values/decimal';
import { groupBy } from '../../values/order';
import { money } from '../../values/wording';
import { largestFirst } from '../../weighting/weighting';
import { heldLines, type IndexRun, warn } from '../index-run';

/** A spun-off line's fate is settled this many calculation days after its first trading day. */
const DAYS_OF_NOTICE = 3;
const DAYS_TO_WAIT_FOR_A_PRICE = 20;

/** FTSE Environmental Opportunities Index Series, rule 6.3.4: the notice runs from the new line's first trading day. */
export function watchSpinOffs(run: IndexRun): void {
  const { state, market, day } = run;
  if (state.spinOffs.length === 0) return;
  state.spinOffs = state.spinOffs.filter(({ security, settledOn }) => settledOn ?? state.holdings.has(security));
  for (const spinOff of state.spinOffs.filter(({ settledOn }) => settledOn === undefined)) {
    const { security, exDate, since } = spinOff;
    const line = lineOf(market.state, security);
    if ((line.lastTraded ?? '') >= exDate && !line.unvalued) {
      spinOff.settledOn = market.calendar.shift(day.date, DAYS_OF_NOTICE);
      if (rulesOn(run.definition, day.date).selection?.trimAfterSpinOff) spinOff.smallest = smallestFirst(run);
      continue;
    }
    const held = line.unvalued ? "at 0, with its value inside its parent's price" : `at ${line.close}`;
    const about = `${security} was spun off on ${exDate}`;
    if (line.unvalued) warn(run, `unvalued ${security}`, `${about} with no price. Until it trades it is held ${held}.`);
    if (day.date < market.calendar.shift(since, DAYS_TO_WAIT_FOR_A_PRICE - 1)) continue;
    const remedy = 'Import a price for it, or a delisting if it will never trade.';
    warn(
      run,
      `untraded ${security}`,
      `${about}, and has not traded in ${DAYS_TO_WAIT_FOR_A_PRICE} calculation days. It is held ${held}. ${remedy}`,
    );
  }
}

function smallestFirst(run: IndexRun): (readonly [company: string, value: string])[] {
  const { definition, market } = run;
  return [...groupBy(heldLines(run), companyOf)]
    .map(([key, lines]) => ({
      key,
      value: sum(lines.map((line) => fullCapitalisation(line, ratesOf(market.state.rates), definition.currency))),
    }))
    .sort(largestFirst)
    .reverse()
    .map(({ key, value }) => [key, money(value, definition.currency)] as const);
}
