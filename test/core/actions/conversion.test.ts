import { scenario, twoLines, UNBORN } from '../../support/engine';

const TWO_FOR_ONE = { new: 2, old: 1, other: 'N' };

test('a new line takes the old one’s place, at P × old ÷ new and with its float', () => {
  const history = scenario()
    .list('A', { float: 0.5 })
    .list('N', UNBORN)
    .action('2024-05-02', 'A', 'conversion', TWO_FOR_ONE)
    .joins('2024-05-02', 'N')
    .run('2024-05-02');
  expect(history.day().close?.carried).toEqual({ N: '50' });
  expect(history.position('N')).toMatchObject({ shares: '2000', investability: '0.5' });
  expect([history.level(), history.divisor()]).toEqual([1000, 50]);
});

test('it takes the factor too', () => {
  const history = scenario('ELE40')
    .list('A', { shares: 4000 })
    .list('B')
    .list('N', UNBORN)
    .action('2024-05-02', 'A', 'conversion', TWO_FOR_ONE)
    .joins('2024-05-02', 'N')
    .run('2024-05-02');
  expect(history.position('N')?.factor).toBe('0.25');
});

test('a line outside the universe does not join', () => {
  const history = twoLines().list('N', UNBORN).action('2024-05-02', 'A', 'conversion', TWO_FOR_ONE).run('2024-05-02');
  expect([history.members(), history.level()]).toEqual([['B'], 1000]);
});

test('a constituent gains the shares and keeps its own price', () => {
  const history = twoLines().list('N', { price: 45 }).action('2024-05-02', 'A', 'conversion', TWO_FOR_ONE);
  const converted = history.run('2024-05-02');
  expect([converted.position('N')?.shares, converted.level(), converted.divisor()]).toEqual(['3000', 1000, 235]);
});

test('R1GR50 offsets the float in the new line’s shares row of the ex-date', () => {
  const history = twoLines('R1GR50')
    .list('N', UNBORN)
    .action('2024-05-02', 'A', 'conversion', TWO_FOR_ONE)
    .joins('2024-05-02', 'N')
    .shares('2024-05-02', 'N', 2000, 0.5)
    .run('2024-05-02');
  expect(history.position('N')).toMatchObject({ investability: '0.5', factor: '2' });
});

test('in EOAIM the float that it takes is the one that the old line’s holders leave', () => {
  const history = twoLines('EOAIM')
    .holder('2024-05-01', 'A', 'director', 0.6)
    .list('N', UNBORN)
    .action('2024-05-02', 'A', 'conversion', TWO_FOR_ONE)
    .joins('2024-05-02', 'N')
    .run('2024-05-02');
  expect(history.position('N')?.investability).toBe('0.4');
});
