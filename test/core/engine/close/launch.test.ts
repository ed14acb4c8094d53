import { PLAIN, scenario, twoLines } from '../../../support/engine';

test('an index launches on the first calculation day from its base date, at its base value', () => {
  const history = twoLines(`${PLAIN}base: { date: 2024-05-04, value: 250 }`).run('2024-05-06');
  expect([history.dates, history.level(), history.divisor(), history.warnings]).toEqual([['2024-05-06'], 250, 800, []]);
});

test('it waits until it selects something, and says that it started late', () => {
  const history = scenario('ELE40').list('A', { score: 3 }).score('2024-05-03', 'A', 4).run('2024-05-03');
  expect(history.timetable).toEqual(['LAUNCH 2024-05-03 2024-05-03']);
  expect(history.warnings).toContain(
    'Its data begins after its base date, 2001-06-29, so it starts at 5000 on 2024-05-03.',
  );
});

test.each([
  ['EOWT', '2024-05-27', ['REVIEW 2024-05-27 2024-06-24']],
  ['EOWT', '2024-05-28', ['CAPPING 2024-06-14 2024-06-24']],
  ['EOWT', '2024-06-21', ['CAPPING 2024-06-21 2024-06-24']],
  ['EOWT', '2024-06-24', []],
  ['EOAS', '2024-05-28', []],
  ['R1GR50', '2024-06-03', ['CAPPING 2024-06-03 2024-07-01']],
])('after %s launches on %s, June brings %j', (code, launch, events) => {
  expect(scenario(code, launch).list('A').run('2024-07-01').timetable).toEqual([
    `LAUNCH ${launch} ${launch}`,
    ...events,
  ]);
});

test('a child that launched after the cut-off still loses what its parent’s review deletes', () => {
  const market = scenario('EOWT').list('A', { sector: 'A' }).list('B', { sector: 'A' });
  market.analysis('2024-05-20', 'A', { revenue: 0 }, 'A').analysis('2024-06-03', 'A', { revenue: 0 }, 'C');
  const history = market.analysis('2024-06-03', 'B', { revenue: 1 }, 'C').run('2024-06-24');
  expect([history.members('2024-06-03'), history.members()]).toEqual([['A', 'B'], ['B']]);
});
