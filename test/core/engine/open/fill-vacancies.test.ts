import { nth, scenario } from '../../../support/engine';

/** The reserve list is C031 to C035. */
const thirty = (count = 38) => scenario('EOWT30').listMany(count);

test('the reserve that was largest two calculation days before joins that day, with a factor of 1', () => {
  const history = thirty()
    .prices('2024-05-09', { C033: 5000, C036: 9000 })
    .prices('2024-05-10', { C034: 7000 })
    .action('2024-05-13', 'C001', 'delisting')
    .run('2024-05-13');
  expect(history.changes()).toEqual(['CD C001', 'CA C033']);
  expect(history.position('C033')?.factor).toBe('1');
  expect(history.day().changes[1]?.reason).toEqual({
    rule: 'FTSE Environmental Opportunities Index Series, rule 6.2.2',
    text: 'fills a vacancy left by C001: at USD 5,000,000 on 2024-05-09 it was the largest on the reserve list',
  });
  expect(history.reserves()).toEqual(['C031', 'C032', 'C034', 'C035']);
});

test('on the second day of the data, it goes by the only close that there is', () => {
  const history = thirty(30)
    .list('X', { price: 1 })
    .list('Y', { price: 2 })
    .leaves('2024-05-02', 'C001')
    .run('2024-05-02');
  expect(history.changes()).toEqual(['CD C001', 'CA Y']);
  expect(history.day().changes[1]?.reason.text).toContain('USD 2,000 on 2024-05-01');
});

test('when the list is used up, the next in the ranking joins, whatever its size now', () => {
  const market = thirty().prices('2024-05-02', { C037: 9000 });
  for (let rank = 1; rank <= 6; rank++) market.leaves('2024-05-13', nth(rank));
  expect(market.run('2024-05-13').members().slice(-6)).toEqual([31, 32, 33, 34, 35, 36].map(nth));
});

test('a reserve that has left is passed over, though it trades again', () => {
  const history = thirty()
    .action('2024-05-02', 'C031', 'takeover')
    .prices('2024-05-03', { C031: 969 })
    .leaves('2024-05-02', 'C032')
    .leaves('2024-05-13', 'C001')
    .run('2024-05-13');
  expect(history.changes()).toEqual(['CD C001', 'CA C033']);
});

test('only a company’s last line leaves a vacancy, and all of a reserve’s lines fill it', () => {
  const history = thirty()
    .list('C001B', { company: 'C001' })
    .list('C031B', { company: 'C031', price: 0.5 })
    .leaves('2024-05-10', 'C001')
    .leaves('2024-05-13', 'C001B')
    .run('2024-05-13');
  expect([history.changes('2024-05-10'), history.changes()]).toEqual([
    ['CD C001'],
    ['CD C001B', 'CA C031', 'CA C031B'],
  ]);
});

test.each([
  ['on the cut-off, the old list', '2024-05-27', 'C031'],
  ['the day after, the new one', '2024-05-28', 'C038'],
])('%s is in use', (_, date, joiner) => {
  const history = thirty().prices('2024-05-20', { C038: 969.5 }).leaves(date, 'C001').run(date);
  expect(history.changes()).toEqual(['CD C001', `CA ${joiner}`]);
});

test('a reserve that is still a constituent, or is not yet in the parent, is passed over', () => {
  const history = thirty()
    .list('NEW', { from: '2024-05-20', price: 969.5 })
    .list('BIG', { from: '2024-05-20', price: 5000 })
    .leaves('2024-06-03', 'C001')
    .run('2024-06-03');
  expect(history.day('2024-05-28').reserveList?.map(({ security }) => security)).toEqual(
    expect.arrayContaining(['C030', 'NEW']),
  );
  expect(history.changes()).toEqual(['CD C001', 'CA C031']);
});

test('a reserve that stood in until the review, and then made way, is a reserve again', () => {
  const history = thirty()
    .prices('2024-05-20', { C030: 1 })
    .leaves('2024-06-03', 'C030')
    .leaves('2024-07-01', 'C001')
    .run('2024-07-01');
  expect(history.changes('2024-06-03')).toEqual(['CD C030', 'CA C032']);
  expect(history.review()).toMatchObject({ additions: ['C031'], deletions: ['C032'] });
  expect(history.changes()).toEqual(['CD C001', 'CA C032']);
});

test.each([
  ['ELE40', ['CD C001', 'CA C041']],
  ['R1GR50', ['CD C001']],
  ['EOWT', ['CD C001']],
])('when %s loses a company to its universe: %j', (code, changes) => {
  expect(scenario(code).listMany(55).leaves('2024-05-13', 'C001').run('2024-05-13').changes()).toEqual(changes);
});

test('a reserve that joins by a conversion comes off the published list', () => {
  const history = thirty().action('2024-05-13', 'C001', 'conversion', { new: 1, old: 1, other: 'C032' });
  expect(history.run('2024-05-13').reserves()).toEqual(['C031', 'C033', 'C034', 'C035']);
});

test('a suspended reserve is passed over', () => {
  const market = scenario('EOWT30').listMany(33).action('2024-05-06', 'C031', 'suspension');
  expect(market.action('2024-05-08', 'C001', 'delisting').run('2024-05-08').changes()).toEqual(['CD C001', 'CA C032']);
});
