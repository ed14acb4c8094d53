import { SeriesScan } from '../../../src/core/checks/series-scan';

function scanOf(...points: [number, number][]) {
  const scan = new SeriesScan();
  for (const [day, value] of points) scan.add(day, value);
  return scan;
}

test('keeps large moves, but not across more than 45 days', () => {
  const { jumps } = scanOf([0, 10], [1, 11], [46, 5], [92, 50]);
  expect(jumps).toEqual([{ from: { day: 1, value: 11 }, to: { day: 46, value: 5 } }]);
});

test('marks a run of equal figures once, and not one that only spans a long holiday', () => {
  expect(scanOf([0, 7], [5, 7], [10, 7], [15, 7]).unchanged.map(({ to }) => to.day)).toEqual([10]);
  expect(scanOf([0, 7], [11, 7]).unchanged).toEqual([]);
});

test('finds gaps within the series and at its end', () => {
  const scan = scanOf([0, 1], [14, 1], [29, 1]);
  expect(scan.gapsUntil(42).map(({ day }) => day)).toEqual([14]);
  expect(scan.gapsUntil(43).map(({ day }) => day)).toEqual([14, 29]);
});

test('gives up on rows out of order', () => {
  expect(scanOf([2, 1], [1, 1]).complete).toBe(false);
});
