import { scenario, twoLines } from '../../../support/engine';

test.each(['EOAS', 'EOWT', 'EOWT30'])('a line leaves %s on its first day out of the universe', (code) => {
  const history = twoLines(code).leaves('2024-05-03', 'A').prices('2024-05-03', { A: 1 }).run('2024-05-03');
  expect([history.members('2024-05-02'), history.members()]).toEqual([['A', 'B'], ['B']]);
  expect(history.level()).toBe(history.level('2024-05-02'));
});

describe('a suspension in EOAIM', () => {
  // With the bank holiday on 6 May, day 10 is 16 May.
  const suspended = () => twoLines('EOAIM').action('2024-05-02', 'A', 'suspension', { price: 80 });

  test('ends in deletion at the open of day 11, at the held price', () => {
    const history = suspended().prices('2024-05-16', { A: 10 }).run('2024-05-17');
    expect(['15', '16', '17'].map((day) => history.holds('A', `2024-05-${day}`))).toEqual([true, true, false]);
    expect([history.day().changes[0]?.priceAfter, history.level()]).toEqual(['80', 900]);
  });

  test.each([
    ['2024-05-16', true],
    ['2024-05-17', false],
    ['2024-05-20', false],
  ])('that ends on %s leaves it held: %s', (date, held) => {
    expect(suspended().action(date, 'A', 'resumption').run('2024-05-21').holds('A')).toBe(held);
  });

  test('that ends on day 11 leaves at the held price, not at that day’s close', () => {
    const history = suspended()
      .action('2024-05-17', 'A', 'resumption')
      .prices('2024-05-17', { A: 10 })
      .run('2024-05-17');
    expect([history.changes(), history.level()]).toEqual([['CD A'], 900]);
  });

  test('has no such limit in the EO series', () => {
    expect(twoLines('EOAS').action('2024-05-02', 'A', 'suspension').run('2024-06-24').holds('A')).toBe(true);
  });
});

describe('an exclusion between reviews', () => {
  test.each([
    ['2024-08-30', false],
    ['2024-08-31', true],
  ])('dated %s leaves it in R1GR50 after September’s third Friday: %s', (date, held) => {
    const market = scenario('R1GR50', '2024-08-01').listMany(55).involvement(date, 'C001', 'oil_sands', 0.05);
    const history = market.run('2024-09-23');
    expect([history.holds('C001', '2024-09-20'), history.changes()]).toEqual([true, held ? [] : ['CD C001']]);
  });

  test('lasts until a review, though the involvement ends', () => {
    const history = scenario('R1GR50', '2024-08-01')
      .listMany(12)
      .involvement('2024-08-15', 'C001', 'oil_sands', 0.05)
      .involvement('2024-09-02', 'C001', 'oil_sands', 0)
      .run('2024-12-23');
    expect([history.holds('C001', '2024-12-20'), history.review().additions]).toEqual([false, ['C001']]);
  });

  test('comes before GRSII’s June capping', () => {
    const history = scenario('GRSII', '2024-04-01')
      .list('A', { shares: 1e7 })
      .list('B', { shares: 1e7 })
      .trades('2024-04-01', '2024-05-31', { A: 100, B: 100 }, 1e5)
      .involvement('2024-05-31', 'A', 'tobacco_production', 0.01)
      .run('2024-06-24');
    expect(history.changes()).toEqual(['CD A']);
    expect(history.review()).toMatchObject({ kind: 'CAPPING', deletions: [], capping: { items: [{ key: 'B' }] } });
  });
});

test('GRSII changes universe at the March 2023 review, even where the old one ends that weekend', () => {
  const history = scenario('GRSII', '2023-01-02')
    .list('BOTH', { shares: 1e7 })
    .joins('2023-01-02', 'BOTH', 'GLOBAL_ALL_CAP')
    .leaves('2023-03-18', 'BOTH')
    .list('OLD', { shares: 1e7 })
    .list('NEW', { shares: 1e7, universe: 'GLOBAL_ALL_CAP' })
    .trades('2023-01-02', '2023-03-01', { BOTH: 100, OLD: 100, NEW: 100 }, 1e5)
    .run('2023-03-20');
  expect(history.members('2023-03-17')).toEqual(['BOTH', 'OLD']);
  expect(history.members()).toEqual(['BOTH', 'NEW']);
  expect(history.review()).toMatchObject({ additions: ['NEW'], deletions: ['OLD'] });
});
