import { around, twoLines } from '../../support/engine';

/** A's investability in EOAIM after each of these free floats in turn, the first at the launch. */
function weightAfter(...floats: number[]) {
  const market = twoLines('EOAIM');
  floats.forEach((float, at) => market.shares(`2024-05-0${at + 1}`, 'A', 1000, float));
  return Number(market.run(`2024-05-0${floats.length}`).position('A')?.investability);
}

test.each([
  [0.2, 0.3],
  [0.3, 0.4],
  [0.4, 0.5],
  [0.5, 0.75],
  [0.75, 1],
])('a new line weighs %d up to that float, and %d above it', (top, next) => {
  expect(around(top).map((float) => weightAfter(float))).toEqual([top, top, next]);
});

test.each([
  [0.2, 0.3, 0.25],
  [0.3, 0.4, 0.35],
  [0.4, 0.5, 0.45],
  [0.5, 0.75, 0.55],
  [0.75, 1, 0.8],
])('a constituent goes up from %d to %d above %d', (band, next, edge) => {
  expect(around(edge).map((float) => weightAfter(band, float))).toEqual([band, band, next]);
});

test.each([
  [1, 0.75, 0.7],
  [0.75, 0.5, 0.45],
  [0.5, 0.4, 0.35],
  [0.4, 0.3, 0.25],
])('a constituent goes down from %d to %d below %d', (band, next, edge) => {
  expect(around(edge).map((float) => weightAfter(band, float))).toEqual([next, band, band]);
});

test('a move of two bands is not buffered', () => {
  expect([weightAfter(0.3, 0.4001), weightAfter(0.5, 0.3)]).toEqual([0.5, 0.3]);
});

test('the buffer is measured from the band that it is in, not from the last float', () => {
  expect(weightAfter(0.3, 0.34, 0.36)).toBe(0.4);
});

test('at or below 15% a constituent drops to the 20% band, and leaves at the next review', () => {
  expect(around(0.15).map((float) => weightAfter(0.5, float))).toEqual([0.2, 0.2, 0.2]);
  expect(around(0.15).map((float) => weightAfter(0.3, float))).toEqual([0.2, 0.2, 0.3]);
  const history = twoLines('EOAIM').shares('2024-05-02', 'A', 1000, 0.15).run('2024-06-24');
  expect([history.holds('A', '2024-06-21'), history.review().deletions]).toEqual([true, ['A']]);
});

test.each([
  [0.4999, '0.4999'],
  [0.5, '0.5'],
  [0.5001, '0.5'],
])('with a float of 41%%, a foreign limit of %d gives %s', (foreignLimit, investability) => {
  const history = twoLines('EOAIM').list('N', { float: 0.41, foreignLimit }).run('2024-05-01');
  expect(history.position('N')?.investability).toBe(investability);
});
