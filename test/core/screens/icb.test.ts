import { infrastructure } from '../../support/engine';

test.each([
  ...['50101010', '55101000', '65101010', '1353', '2757', '7535'].map((icb) => [icb, true] as const),
  ...['10101010', '20101010', '60101000', '0537', '5553', '6535'].map((icb) => [icb, false] as const),
])('GRSII takes ICB code %s: %s', (icb, selected) => {
  expect(infrastructure({ icb }).run('2024-08-09').holds('A')).toBe(selected);
});

test('it passes over a line with no code, with a warning', () => {
  const history = infrastructure({ icb: undefined }).run('2024-08-09');
  expect(history.members()).toEqual(['B']);
  expect(history.warnings).toContain('A has no ICB code, so it is passed over. Add one to its securities row.');
});
