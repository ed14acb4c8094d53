import { type GreenRow, infrastructure } from '../../support/engine';

const CUT_OFF = '2024-09-04';

function selected(incumbent: boolean, rows: GreenRow[], date = '2024-08-30') {
  const market = infrastructure({ green: incumbent ? 0.5 : null }).green(date, 'A', ...rows);
  return market.run(CUT_OFF).verdict('A').selected;
}

test.each([
  [false, 0.3999, false],
  [false, 0.4, true],
  [false, 0.4001, true],
  [true, 0.3499, false],
  [true, 0.35, true],
  [true, 0.3501, true],
])('in GRSII already: %s; at %d it is selected: %s', (incumbent, share, expected) => {
  expect(selected(incumbent, [{ share }])).toBe(expected);
});

test.each<[Partial<GreenRow>, boolean]>([
  [{ tier: 2 }, true],
  [{ tier: 3 }, false],
  [{ source: 'company_estimate' }, true],
  [{ source: 'sector_estimate' }, false],
  [{ microSector: 'EG.08.0' }, false],
])('a second row with %j counts: %s', (row, counts) => {
  expect(selected(false, [{ share: 0.2 }, { share: 0.2, microSector: 'WP.05.0', ...row }])).toBe(counts);
});

test('an assessment after the month’s end waits, though it is before the cut-off', () => {
  expect(selected(true, [{ share: 0 }], '2024-09-02')).toBe(true);
});

test('every micro-sector of tables 3, 4 and 5 counts', () => {
  const codes = [
    'TE.01.0 TE.03.3 TE.04.0 TE.02.2 EQ.03.1 WP.04.0 EQ.02.0 EM.02.0 EM.03.0 EM.07.2 EM.08.0',
    'WP.02.1 WP.04.1 WP.04.2 WI.01.0 WI.03.0 WP.02.3 WI.06.0 WI.07.2 WI.08.0 WP.02.0 WP.07.1 WP.02.2',
    'WI.02.0 ES.01.0 WP.03.0 WP.05.0 WP.06.0 ES.03.0',
  ].flatMap((table) => table.split(' '));
  const market = infrastructure().green(
    '2024-08-30',
    'A',
    ...codes.map((microSector) => ({ microSector, share: 0.01 })),
  );
  expect(market.run(CUT_OFF).verdict('A').reason.text).toContain('eligible green revenues are 29%');
});
