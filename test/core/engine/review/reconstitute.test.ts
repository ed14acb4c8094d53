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

test('no vacancy is filled at the review’s own open, and changes are reported after that open’s others', () => {
  const history = announced().prices(BETWEEN, { C033: 9000 }).leaves(EFFECTIVE, 'C001').run(EFFECTIVE);
  expect(history.review()).toMatchObject({ additions: ['C038'], deletions: [] });
  expect([history.members().length, history.holds('C030'), history.holds('C033')]).toEqual([30, true, false]);
});

test('a deletion that also leaves the universe that night is replaced once', () => {
  const history = announced().leaves(EFFECTIVE, 'C030').run(EFFECTIVE);
  expect(history.changes().filter((change) => /^C[AD]/.test(change))).toEqual(['CD C030', 'CA C038']);
});

test('an addition that is suspended that night is not bought', () => {
  const history = announced().action(EFFECTIVE, 'C038', 'suspension').run(EFFECTIVE);
  expect(history.review()).toMatchObject({ additions: [], deletions: [] });
  expect(history.day().notes.find(({ security }) => security === 'C038')?.reason.text).toContain('cannot be added');
});

describe('a company spun off since the cut-off', () => {
  // C040, the last at the cut-off, was worth 960 a share.
  const spunOff = (code: string, count: number, price: number) =>
    scenario(code)
      .listMany(count)
      .list('S', UNBORN)
      .action(BETWEEN, 'C001', 'spin_off', SPIN_OFF)
      .joins(BETWEEN, 'S')
      .prices(BETWEEN, { S: 1 })
      .prices('2024-06-21', { S: price });

  test.each([
    [959, 'S'],
    [961, 'C040'],
  ])('is placed by its value on the day implemented: at %d, %s makes way', (price, deleted) => {
    expect(spunOff('ELE40', 40, price).run(EFFECTIVE).review().deletions).toEqual([deleted]);
  });

  test('is lowest where ranking is not by capitalisation', () => {
    expect(spunOff('R1GR50', 50, 5000).run('2024-07-01').review().deletions).toEqual(['S']);
  });

  test('is not dropped before it has traded', () => {
    const market = scenario('ELE40').listMany(40).list('S', UNBORN).joins(BETWEEN, 'S');
    expect(market.action(BETWEEN, 'C001', 'spin_off', SPIN_OFF).run(EFFECTIVE).review().deletions).toEqual(['C040']);
  });
});

test.each([
  ['C030', { additions: ['C038'], deletions: ['NEW'] }],
  ['C038', { additions: ['NEW'], deletions: ['C030'] }],
])('%s hands its verdict to the line that it is converted into', (old, changes) => {
  const market = announced().list('NEW', UNBORN).joins(BETWEEN, 'NEW');
  market.action(BETWEEN, old, 'conversion', { new: 1, old: 1, other: 'NEW' });
  expect(market.run(EFFECTIVE).review()).toMatchObject(changes);
});

test.each([
  ['2024-05-31', '2024-07-01', true],
  ['2024-06-03', '2024-07-01', false],
  ['2024-05-31', '2024-07-02', false],
])('R1GR50 takes a member announced on %s from %s: %s', (date, from, taken) => {
  const market = scenario('R1GR50').listMany(55).list('N', { universe: null, green: 0.9 }).announces(date, 'N', from);
  const history = market.run('2024-07-01');
  expect([history.holds('N'), history.members().length]).toEqual([taken, 50]);
});

test('an announced member is no part of its industry’s mean', () => {
  const market = scenario('R1GR50').listMany(3).list('N', { universe: null, green: 0.9 });
  const { text } = market.announces('2024-05-31', 'N', '2024-07-01').run('2024-05-31').verdict('N').reason;
  expect(text).toContain("green revenues of 90% against industry 50's mean of 50%");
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
  const market = twoLines('EOAS').list('N', { from: BETWEEN, listed: BETWEEN, revenue: 0.21 });
  const history = market.trades(BETWEEN, EFFECTIVE, { N: 100 }).run(EFFECTIVE);
  expect([history.members(), history.review().additions]).toEqual([['A', 'B', 'N'], []]);
});

test('R1GR50 is made up to 50 from the ranking', () => {
  const history = scenario('R1GR50').listMany(55).leaves(BETWEEN, 'C001').run('2024-07-01');
  expect([history.review().additions, history.members().length]).toEqual([['C051'], 50]);
});

test.each(['EOWT', 'EOWT30', 'EO100'])('%s selects from its parent’s announced list', (code) => {
  const history = twoLines(code).analysis('2024-05-20', 'A', { revenue: 0 }).list('N', { from: '2024-05-20' });
  expect(history.run(EFFECTIVE).review()).toMatchObject({ additions: ['N'], deletions: ['A'] });
});
