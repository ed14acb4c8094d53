import { type Scenario, scenario } from '../../support/engine';

const [DAY, TECHNOLOGY] = ['2024-05-01', '10101010'];

function ranking(market: Scenario) {
  const history = market.run(DAY);
  return history.members().sort((a, b) => history.verdict(a).rank! - history.verdict(b).rank!);
}

test('GRR is ranked less its industry’s mean; a company with no data counts as 0, and is not in the mean', () => {
  const market = scenario('R1GR50')
    .list('A', { green: 0.9 }) // +0.1
    .list('B', { green: 0.7 }) // −0.1
    .list('NONE', { green: null }) // −0.8
    .list('T1', { icb: TECHNOLOGY, green: 0.3 }) // +0.15
    .list('T2', { icb: TECHNOLOGY, green: 0 }); // −0.15
  expect(ranking(market)).toEqual(['T1', 'A', 'B', 'T2', 'NONE']);
});

test('tier 3 does not count, and sector estimates do', () => {
  const market = scenario('R1GR50')
    .list('A', { green: null })
    .green(DAY, 'A', { share: 0.1, tier: 2 }, { share: 0.8, tier: 3 })
    .list('B', { green: null })
    .green(DAY, 'B', { share: 0.2, source: 'sector_estimate' });
  expect(ranking(market)).toEqual(['B', 'A']);
});

test('an excluded company still counts in the mean', () => {
  const market = scenario('R1GR50')
    .list('A', { green: 0.5 }) // −0.25
    .list('COAL', { green: 1 })
    .involvement(DAY, 'COAL', 'thermal_coal_power', 0.5)
    .list('T', { icb: TECHNOLOGY, green: 0 });
  expect(ranking(market)).toEqual(['T', 'A']);
});

test('ties go by investable value, then by id', () => {
  const market = scenario('R1GR50').list('A', { price: 150, float: 0.5 }).list('C').list('B');
  expect(ranking(market)).toEqual(['B', 'C', 'A']);
});

test('the two ICB schemes cannot be mixed', () => {
  expect(scenario('R1GR50').list('A').list('B', { icb: '2757' }).run(DAY).failure?.code).toBe('MIXED_ICB');
});

test('a line with no code is in an industry of its own, with a warning', () => {
  const history = scenario('R1GR50').list('A').list('B', { icb: undefined, green: 0.1 }).run(DAY);
  expect(history.verdict('B').reason.text).toContain("industry unclassified's mean of 10%");
  expect(history.warnings).toContainEqual(expect.stringContaining('B has no ICB code'));
});
