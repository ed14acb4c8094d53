import type { Screens } from '../definition/rules';
import { investabilityOf } from '../float/investability';
import { fullCapitalisation } from '../market/capitalisation';
import { ratesOf } from '../market/market';
import { comparable, sum } from '../values/decimal';
import { money } from '../values/wording';
import type { Screen } from './screen';

/** FTSE Green Revenues Index Series, rule 7.2.2: the company's investable value, over all its lines in the universe. */
export const size: Screen<Screens['size']> = ({ atLeastUsd, readOn }, { company }, { viewOn, linesOf, rules }) => {
  const view = viewOn(readOn);
  const lines = linesOf(company).flatMap((id) => view.lines.get(id) ?? []);
  const value = comparable(
    sum(
      lines.map((line) =>
        fullCapitalisation(line, ratesOf(view.rates), 'USD').times(investabilityOf(line, rules).investability),
      ),
    ),
  );
  const text = `its investable value was ${money(value, 'USD')} on ${view.rates.date}; ${money(atLeastUsd, 'USD')} or more is needed`;
  return { passed: value.gte(atLeastUsd), rule: 'size', text };
};
