import { PLAIN, scenario, type Terms, twoLines, UNBORN } from '../../support/engine';

const HALF_AT_40 = { new: 1, old: 2, price: 40, other: 'S' };

test('what comes off the parent goes to the new line, with the parent’s float', () => {
  const history = scenario()
    .list('A', { float: 0.5 })
    .list('S', UNBORN)
    .action('2024-05-02', 'A', 'spin_off', HALF_AT_40)
    .prices('2024-05-03', { S: 60 })
    .run('2024-05-03');
  expect(history.day('2024-05-02').close?.carried).toEqual({ A: '80', S: '40' });
  expect(history.position('S')).toMatchObject({ shares: '500', investability: '0.5', factor: '1' });
  expect([history.level('2024-05-02'), history.divisor()]).toEqual([1000, 50]);
  expect(history.level()).toBe((80 * 500 + 60 * 250) / 50);
});

test('with no price it joins at nothing, and the two closes make up the value', () => {
  const history = twoLines()
    .list('S', UNBORN)
    .action('2024-05-02', 'A', 'spin_off', { new: 1, old: 2, other: 'S' })
    .prices('2024-05-02', { A: 80, S: 40 })
    .run('2024-05-02');
  expect([history.level(), history.divisor()]).toEqual([1000, 200]);
});

test('its price is in the parent’s currency', () => {
  const history = twoLines()
    .list('S', { ...UNBORN, currency: 'EUR' })
    .rates('2024-05-01', { EUR: 0.8 })
    .action('2024-05-02', 'A', 'spin_off', HALF_AT_40)
    .run('2024-05-02');
  expect([history.day().close?.carried.S, history.divisor()]).toEqual(['32', 200]);
});

test('the derived shares and float last until a shares row of its own', () => {
  const history = twoLines()
    .list('S', UNBORN)
    .action('2024-05-02', 'A', 'spin_off', HALF_AT_40)
    .shares('2024-05-03', 'A', 4000, 0.1)
    .shares('2024-05-06', 'S', 600, 0.9)
    .run('2024-05-06');
  expect(history.position('S', '2024-05-03')).toMatchObject({ shares: '500', investability: '1' });
  expect(history.position('S')).toMatchObject({ shares: '600', investability: '0.9' });
});

test('in EOAIM it takes the parent’s band, even a buffered one', () => {
  const history = scenario('EOAIM')
    .list('A', { float: 0.3 })
    .list('S', UNBORN)
    .shares('2024-05-02', 'A', 1000, 0.34)
    .action('2024-05-03', 'A', 'spin_off', HALF_AT_40)
    .run('2024-05-03');
  expect(history.position('S')?.investability).toBe('0.3');
});

test.each([40, undefined])('R1GR50 offsets a shares row of the ex-date, with a price of %s', (price) => {
  const history = twoLines('R1GR50')
    .list('S', UNBORN)
    .action('2024-05-02', 'A', 'spin_off', { ...HALF_AT_40, price })
    .shares('2024-05-02', 'S', 1000, 0.25)
    .prices('2024-05-02', { A: 80, S: 40 })
    .run('2024-05-03');
  // 1000 × 0.25 × 2 is the 500 shares that the index was given.
  expect(history.position('S')).toMatchObject({ shares: '1000', investability: '0.25', factor: '2' });
});

test('a stake in a constituent changes neither its price nor its shares', () => {
  const history = twoLines()
    .action('2024-05-02', 'A', 'spin_off', { new: 1, old: 5, price: 100, other: 'B' })
    .run('2024-05-02');
  expect(history.changes()).toEqual(['CX A']);
  expect([history.level(), history.divisor()]).toEqual([1000, 180]);
});

test('nor does a second stake in a line that has just been spun off', () => {
  const history = twoLines()
    .list('S', UNBORN)
    .action('2024-05-02', 'A', 'spin_off', HALF_AT_40)
    .shares('2024-05-02', 'S', 1000)
    .action('2024-05-03', 'B', 'spin_off', { ...HALF_AT_40, price: 50 })
    .run('2024-05-03');
  expect([history.changes(), history.level()]).toEqual([['CX B'], 1000]);
});

describe('a stake in a listed line', () => {
  const handedOut = (terms: Terms = {}) =>
    twoLines()
      .list('X', { universe: null, price: 50, shares: 90_000, float: 0.5 })
      .action('2024-05-02', 'A', 'spin_off', { new: 1, old: 5, other: 'X', ...terms })
      .prices('2024-05-02', { A: 90, X: 50 });

  test('is worth that line’s close, and the index gets what any holder does', () => {
    const history = handedOut().run('2024-05-02');
    expect(history.position('X')).toMatchObject({ shares: '200', investability: '1' });
    expect([history.level(), history.divisor()]).toEqual([1000, 200]);
  });

  test('is split with the line', () => {
    const history = handedOut().action('2024-05-03', 'X', 'split', { new: 2, old: 1 }).run('2024-05-03');
    expect([history.position('X')?.shares, history.divisor()]).toEqual(['400', 200]);
  });

  test('gives way to the line’s own shares and float once it is in the universe', () => {
    const history = handedOut().joins('2024-05-03', 'X').run('2024-05-03');
    expect(history.position('X')).toMatchObject({ shares: '90000', investability: '0.5' });
    expect(history.level()).toBe(1000);
  });

  test('comes off the parent alone where the index holds that line already', () => {
    const market = twoLines().action('2024-05-02', 'A', 'spin_off', { new: 1, old: 5, other: 'B' });
    const history = market.prices('2024-05-02', { A: 80 }).run('2024-05-02');
    expect([history.changes(), history.level(), history.divisor()]).toEqual([['CX A'], 1000, 180]);
  });
});

test.each([40, undefined])('a price-weighted index holds the ratio until it joins, with a price of %s', (price) => {
  const history = twoLines(`${PLAIN}weighting: price`)
    .list('S', UNBORN)
    .action('2024-05-02', 'A', 'spin_off', { ...HALF_AT_40, price })
    .prices('2024-05-02', { A: 80, S: 40 })
    .prices('2024-05-03', { S: 60 })
    .joins('2024-05-06', 'S')
    .run('2024-05-06');
  expect([history.position('S', '2024-05-03')?.shares, history.position('S')?.shares]).toEqual(['0.5', '1']);
  expect(history.level()).toBe((80 + 100 + 60 / 2) / 0.2);
});
