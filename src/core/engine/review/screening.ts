import type { Rules } from '../../definition/rules';
import { companyOf, type Line } from '../../market/line';
import type { Screening } from '../../screens/screen';
import { monthOf } from '../../values/date';
import { groupBy } from '../../values/order';
import { type IndexRun, overrideOf, warn } from '../index-run';

/** How a screening differs from one that reads only today's data. */
export type Occasion = Pick<Screening, 'occasion'> &
  Partial<Pick<Screening, 'overrideOf' | 'implemented' | 'month' | 'scheduledCutOff' | 'viewOn'>>;

export function screeningOf(
  run: IndexRun,
  rules: Rules,
  universe: () => readonly Line[],
  occasion: Occasion,
): Screening {
  const { market, state, day } = run;
  let byCompany: Map<string, Line[]> | undefined;
  return {
    rules,
    market,
    implemented: day.date,
    launched: state.launch?.date,
    month: monthOf(day.date),
    scheduledCutOff: day.date,
    previousScores: state.previousScores,
    tradingRecord: state.tradingRecord,
    currency: run.definition.currency,
    attributes: { market: market.state, payouts: state.payouts },
    overrideOf: (line) => overrideOf(run, line),
    viewOn: () => market.state,
    linesOf: (company) => (byCompany ??= groupBy(universe(), companyOf)).get(company)?.map(({ id }) => id) ?? [],
    warn: (key, text) => warn(run, key, text),
    ...occasion,
  };
}
