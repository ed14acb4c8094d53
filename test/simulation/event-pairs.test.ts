import fc from 'fast-check';
import { check } from './pair-checks';
import { type Combination, describeCombination, everyPair, sampledTriples } from './pair-combinations';
import { seeds } from './seeds';

const WHOLE = process.env.GROUNDRULES_PAIRS === 'all';
const SAMPLED_PAIRS = 500;
const TRIPLES = WHOLE ? 10_000 : 250;

function expectNoFault(combinations: Combination[]) {
  const outcomes = combinations.map((each) => ({ name: describeCombination(each), ...check(each) }));
  expect(outcomes.flatMap(({ name, faults }) => faults.map((fault) => `${name}: ${fault}`))).toEqual([]);
  // Only an action on a line that has never had a price can stop an index, and few combinations have one.
  const stopped = outcomes.filter(({ asksForPrice }) => asksForPrice).length;
  expect(stopped / combinations.length).toBeLessThan(0.15);
  if (WHOLE) console.log(`${combinations.length} combinations, of which ${stopped} stop and ask for a price`);
}

describe.each(seeds(1))('where events meet, no index gains or loses, and each review holds (seed %i)', (seed) => {
  test('in pairs', () => {
    const all = everyPair();
    expectNoFault(WHOLE ? all : fc.sample(fc.noBias(fc.constantFrom(...all)), { seed, numRuns: SAMPLED_PAIRS }));
  }, 3_600_000);

  test('in threes', () => expectNoFault(sampledTriples(seed, TRIPLES)), 3_600_000);
});
