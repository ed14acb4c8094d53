import { PLAIN, twoLines, UNBORN } from '../../../support/engine';

test('a member joins at the first open with a previous close, and waits with a warning until then', () => {
  const history = twoLines()
    .list('N', { price: null })
    .prices('2024-05-03', { N: 50 })
    .prices('2024-05-06', { N: 75 })
    .run('2024-05-06');
  expect(history.holds('N', '2024-05-03')).toBe(false);
  expect([history.changes(), history.divisor(), history.level()]).toEqual([['CA N'], 250, 1100]);
  expect(history.warnings).toEqual(['N is in ALL on 2024-05-01 but has no price yet, so it waits until it has one.']);
});

test('a priced member with no share count stops an index that follows its universe', () => {
  const { failure } = twoLines().list('N', { from: '2024-05-02', shares: null }).run('2024-05-03');
  expect(failure).toMatchObject({ code: 'MISSING_SHARES', message: expect.stringContaining('N joins on 2024-05-03') });
});

test('a line that was taken over, and trades on, comes back six months later to the day', () => {
  const history = twoLines().action('2024-05-07', 'A', 'takeover').prices('2024-05-08', { A: 90 }).run('2024-11-07');
  expect([history.holds('A', '2024-11-06'), history.holds('A')]).toEqual([false, true]);
});

test.each(['ELE40', 'EOAIM', 'R1GR50', 'EOAS'])('%s does not take a new member between reviews', (code) => {
  const history = twoLines(code).list('N', { from: '2024-05-02' }).run('2024-05-17');
  expect(history.members()).toEqual(['A', 'B']);
});

test('a line spun off at no price by a company outside the index waits for a close, and brings no windfall', () => {
  const history = twoLines()
    .list('X', { universe: null })
    .list('S', UNBORN)
    .action('2024-05-02', 'X', 'spin_off', { new: 1, old: 1, other: 'S' })
    .joins('2024-05-02', 'S')
    .prices('2024-05-02', { S: 40 })
    .run('2024-05-03');
  expect([history.changes(), history.level()]).toEqual([['CA S'], 1000]);
});

test('a line dropped for a long suspension stays out until it resumes', () => {
  const history = twoLines(`${PLAIN}suspensions: { maxDays: 2 }`)
    .action('2024-05-02', 'A', 'suspension')
    .action('2024-05-08', 'A', 'resumption')
    .run('2024-05-08');
  expect(['06', '07', '08'].map((day) => history.changes(`2024-05-${day}`))).toEqual([['CD A'], [], ['CA A']]);
});
