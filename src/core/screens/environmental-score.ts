import type { Screens } from '../definition/rules';
import { decimal } from '../values/decimal';
import type { Screen } from './screen';

/** FTSE4Good Environmental Leaders Europe 40 Index, rules 5.2.1 and 5.3.4: a constituent may fall short once. */
export const environmentalScore: Screen<Screens['environmentalScore']> = (
  { atLeast, grace },
  { company, incumbent },
  { market, previousScores },
) => {
  const score = market.state.scores.get(company);
  const passed = score !== undefined && decimal(score).gte(atLeast);
  const figure = `its environmental score is ${score ?? 'not on file'}`;
  if (passed || !grace || !incumbent)
    return { passed, rule: 'environmentalScore', text: `${figure}; ${atLeast} or more is needed` };

  const previous = previousScores.get(company);
  return {
    passed: previous !== undefined && decimal(previous).gte(atLeast),
    rule: 'scoreGrace',
    text: `${figure}, and was ${previous ?? 'not on file'} at the review before; a constituent leaves when both are below ${atLeast}`,
  };
};
