import { scenario } from '../../../support/engine';

/** Eighty companies of 1,000, and one with two lines of 10,000 each. */
const twoLineCompany = (code: string) =>
  scenario(code)
    .listMany(80, () => ({ price: 1 }))
    .list('X1', { company: 'X', price: 10 })
    .list('X2', { company: 'X', price: 10 });

test.each([
  ['EOWT', '0.4444444444444444'], // (10 ÷ 20) ÷ (90 ÷ 80)
  ['EOAIM', '1'],
  ['ELE40', '0.4875'], // Of 39 small companies: (10 ÷ 10) ÷ (80 ÷ 39)
  ['EOAS', '1'],
])('in %s each of a company’s two lines of a tenth has the factor %s', (code, factor) => {
  const history = twoLineCompany(code).run('2024-05-01');
  expect([history.position('X1')?.factor, history.position('X2')?.factor]).toEqual([factor, factor]);
});

test('a capping outside a review has its price date as cut-off, lists no changes and moves no level', () => {
  const market = scenario('EOUS', '2024-09-02').listMany(41, () => ({ price: 1 }));
  const history = market.prices('2024-09-13', { C001: 10 }).run('2024-09-23');
  expect(history.review()).toMatchObject({ kind: 'CAPPING', cutOff: '2024-09-13', additions: [], deletions: [] });
  expect(['2024-09-20', '2024-09-23'].map((date) => history.position('C001', date)?.factor)).toEqual([
    '1',
    '0.4444444444444444',
  ]);
  expect(history.level()).toBe(history.level('2024-09-20'));
});

test('a tilt’s underlying is the universe on the effective day, before exclusions', () => {
  const history = scenario('R1GR50')
    .listMany(20, () => ({ price: 100 }))
    .list('COAL', { price: 1000 })
    .involvement('2024-05-01', 'COAL', 'thermal_coal_power', 1)
    .list('LATE', { price: 1000, universe: null })
    .joins('2024-07-01', 'LATE')
    .run('2024-07-01');
  // 5%, against 100 in 3,000 and then in 4,000.
  expect([history.position('C001', '2024-05-01')?.factor, history.position('C001')?.factor]).toEqual(['1.5', '2']);
});
