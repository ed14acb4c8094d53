import { scenario, twoLines, UNBORN } from '../../../support/engine';

const [BETWEEN, EFFECTIVE] = ['2024-06-03', '2024-06-24'];
const SPIN_OFF = { new: 1, old: 1, price: 1, other: 'S' };

/** At the cut-off C038 has risen to first, so C030 is to make way and heads the reserve list. */
const announced = () => scenario('EOWT30').listMany(38).prices('2024-05-20', { C038: 5000 });

test('the announced changes are made at the open after the third Friday, and move no level', () => {
  const history = announced().prices('2024-05-28', { C037: 9000 }).run(EFFECTIVE);
  expect(history.holds('C038', '2024-06-21')).toBe(false);
  expect(history.review()).toMatchObject({
    kind: 'REVIEW',
    cutOff: '2024-05-27',
    implemented: '2024-06-21',
    additions: ['C038'],
    deletions: ['C030'],
    reserveList: ['C030', 'C031', 'C032', 'C033', 'C034'],
  });
  expect(history.level()).toBe(1000);
});

test('an addition that has left since gives its place to the head of the new reserve list', () => {
  const history = announced().action(BETWEEN, 'C038', 'takeover').prices(BETWEEN, { C033: 9000 }).run(EFFECTIVE);
  expect(history.review()).toMatchObject({ additions: [], deletions: [] });
  expect([history.members().length, history.holds('C030')]).toEqual([30, true]);
});

test('changes are reported against the constituents after that open’s other changes', () => {
  const history = announced().leaves(EFFECTIVE, 'C001').run(EFFECTIVE);
  expect(history.review()).toMatchObject({ additions: ['C038'], deletions: ['C030'] });
  expect([history.members().length, history.holds('C031')]).toEqual([30, true]);
});

test('a line spun off since the cut-off is unranked, and so the first to make way', () => {
  const market = scenario('ELE40').listMany(40).list('S', UNBORN);
  const history = market.action(BETWEEN, 'C001', 'spin_off', SPIN_OFF).joins(BETWEEN, 'S').run(EFFECTIVE);
  expect(history.review().deletions).toEqual(['S']);
});

test('a company keeps its rank when its line has been converted since', () => {
  const history = scenario('ELE40')
    .listMany(50)
    .list('NEW', { ...UNBORN, company: 'C001' })
    .prices('2024-05-20', { C040: 1 })
    .leaves(BETWEEN, 'C040')
    .action(BETWEEN, 'C001', 'conversion', { new: 1, old: 1, other: 'NEW' })
    .joins(BETWEEN, 'NEW')
    .run(EFFECTIVE);
  expect(history.review()).toMatchObject({ additions: ['C041'], deletions: ['C042'] });
});

test('with no fixed count, what has joined since stays', () => {
  const history = twoLines('EOAS').list('N', { from: BETWEEN, listed: BETWEEN, revenue: 0.21 }).run(EFFECTIVE);
  expect([history.members(), history.review().additions]).toEqual([['A', 'B', 'N'], []]);
});

test('R1GR50 is not topped up', () => {
  const history = scenario('R1GR50').listMany(55).leaves(BETWEEN, 'C001').run('2024-07-01');
  expect([history.review().additions, history.members().length]).toEqual([[], 49]);
});

test.each(['EOWT', 'EOWT30', 'EO100'])('%s selects from its parent’s announced list', (code) => {
  const history = twoLines(code).analysis('2024-05-20', 'A', { revenue: 0 }).list('N', { from: '2024-05-20' });
  expect(history.run(EFFECTIVE).review()).toMatchObject({ additions: ['N'], deletions: ['A'] });
});
