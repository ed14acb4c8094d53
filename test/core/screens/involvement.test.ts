import type { Activity } from '../../../src/core/facts/vocabulary';
import { infrastructure, twoLines } from '../../support/engine';

const ANY = { kept: [0], excluded: [0.0001] };
const FIVE_PERCENT = { kept: [0.0499], excluded: [0.05, 0.0501] };

const APPENDIX_A: Record<Activity, { kept: number[]; excluded: number[] }> = {
  ungc_non_compliant: { kept: [0], excluded: [1] },
  controversial_weapons: ANY,
  controversial_weapons_ownership: { kept: [0.1999], excluded: [0.2, 0.2001] },
  assault_weapons_civilian: ANY,
  small_arms_components: ANY,
  assault_weapons_retail: FIVE_PERCENT,
  non_assault_weapons_retail: FIVE_PERCENT,
  non_assault_weapons_civilian: ANY,
  tobacco_production: ANY,
  tobacco_supply: FIVE_PERCENT,
  tobacco_retail: FIVE_PERCENT,
  oil_sands: FIVE_PERCENT,
  thermal_coal_extraction: FIVE_PERCENT,
  thermal_coal_power: FIVE_PERCENT,
};

describe.each([
  ['R1GR50', '2024-05-01', '2024-05-01', () => twoLines('R1GR50')],
  ['GRSII', '2024-07-01', '2024-08-09', infrastructure],
])('%s', (_, start, launch, newMarket) => {
  test.each(Object.entries(APPENDIX_A))('%s: %j', (activity, { kept, excluded }) => {
    const market = newMarket();
    for (const share of [...kept, ...excluded]) {
      market.list(`${share}`, { shares: 1e7 }).trades(start, launch, { [share]: 100 }, 1e5);
      market.involvement(start, `${share}`, activity as Activity, share);
    }
    expect(market.run(launch).members()).toEqual([...kept.map(String), 'A', 'B']);
  });
});

test.each([
  ['2024-08-30', false],
  ['2024-09-02', true],
])('GRSII’s review reads the month’s end: after a row of %s it is selected: %s', (date, selected) => {
  const history = infrastructure().involvement(date, 'A', 'oil_sands', 0.5).run('2024-09-04');
  expect(history.verdict('A').selected).toBe(selected);
});
