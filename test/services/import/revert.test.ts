import { csv, refusal, scratchStore, SECURITIES } from './scratch-store';

const db = scratchStore();
const prices = (...rows: string[]) => ({ 'p.csv': csv('date,security,close', ...rows) });

test('puts back what a revision replaced, and can itself be reverted', async () => {
  await db.load({ ...SECURITIES, ...prices('2024-01-02,AAA,10') });
  await db.load(prices('2024-01-02,AAA,11', '2024-01-03,BBB,20'));
  await db.revert(2);
  expect(await db.rows('prices')).toEqual(['2024-01-02,AAA,10']);
  expect(await db.touched(3)).toEqual({ prices: { AAA: '2024-01-02', BBB: '2024-01-03' } });
  expect(await db.store.query('SELECT action, reverts FROM revisions WHERE id = 3')).toEqual([
    { action: 'revert', reverts: 2 },
  ]);
  expect((await db.revert(2)).revision).toBeUndefined();
  await db.revert(3);
  expect(await db.rows('prices')).toEqual(['2024-01-02,AAA,11', '2024-01-03,BBB,20']);
});

test('undoes prices inside the stored span: corrected, filled in, of a new security, and no others', async () => {
  const before = ['2024-01-02,AAA,10,5', '2024-01-03,AAA,10,6', '2024-01-04,BBB,20,7'];
  await db.load({ ...SECURITIES, 'p.csv': csv('date,security,close,volume', ...before) });
  const changed = ['2024-01-02,AAA,10', '2024-01-03,AAA,11', '2024-01-03,BBB,21', '2024-01-03,CCC,30'];
  const { kinds } = await db.load({ 's.csv': csv('security,currency', 'CCC,USD'), ...prices(...changed) });
  expect(kinds[1]).toEqual({ kind: 'prices', added: 2, corrected: 1, withdrawn: 0, unchanged: 1 });
  expect(await db.rows('prices')).toEqual([before[0], '2024-01-03,AAA,11,6', ...changed.slice(2), before[2]]);
  await db.load(prices('2024-01-04,BBB,22'));
  expect((await db.revert(2)).kinds[1]).toEqual({ kind: 'prices', added: 0, corrected: 1, withdrawn: 2, unchanged: 0 });
  expect(await db.rows('prices')).toEqual([before[0], before[1], '2024-01-04,BBB,22,7']);
});

test('is refused while a later change to the same row stands', async () => {
  await db.load(SECURITIES);
  await db.load(prices('2024-01-02,AAA,10'));
  await db.load(prices('2024-01-02,AAA,11'));
  expect(await refusal(db.revert(2))).toEqual([
    'revision 2: The prices row for date 2024-01-02, security AAA was changed again by revision 3. ' +
      'Revert revision 3 first, or import the right values.',
  ]);
  await db.revert(3);
  await db.revert(2);
  expect(await db.rows('prices')).toEqual([]);
});

test('restores an uncoded dividend and a whole assessment', async () => {
  const files = (code: string, ...green: string[]) => ({
    'd.csv': csv('ex_date,security,amount,code', `2024-01-05,AAA,1,${code}`),
    'g.csv': csv(
      'date,company,micro_sector,tier,share,source',
      ...green.map((id) => `2024-01-02,AAA,${id},1,0.2,disclosed`),
    ),
  });
  await db.load({ ...SECURITIES, ...files('', 'X', 'Y') });
  await db.load(files('F', 'Z'));
  await db.revert(2);
  expect(await db.rows('dividends')).toEqual(['2024-01-05,AAA,1']);
  expect(await db.rows('green_revenues')).toEqual([
    '2024-01-02,AAA,X,1,0.2,disclosed',
    '2024-01-02,AAA,Y,1,0.2,disclosed',
  ]);
});

test('leaves no row without its security', async () => {
  await db.load(SECURITIES);
  await db.load(prices('2024-01-02,AAA,10'));
  expect(await refusal(db.revert(1))).toEqual([expect.stringContaining('1 in prices (last from revision 2)')]);
  await db.revert(2);
  await db.revert(1);
  expect(await refusal(db.revert(3))).toEqual([
    'revision 3: It would bring back prices rows of AAA, which is no longer a security. Import the security again first.',
  ]);
});

test('leaves no overlapping memberships', async () => {
  const membership = (from: string) => ({ 'u.csv': csv('universe,security,from', `U,AAA,${from}`) });
  await db.load({ ...SECURITIES, ...membership('2024-01-02') });
  await db.withdraw(membership('2024-01-02'));
  await db.load(membership('2024-01-09'));
  expect(await refusal(db.revert(2))).toEqual([
    expect.stringMatching(/^revision 2: .* overlaps the one from 2024-01-09/),
  ]);
});

test('restores a definition, unless it has changed since or another needs it', async () => {
  const top = (name: string) => ({
    'a.yaml': `code: TOP\nname: ${name}\ncurrency: USD\nuniverse: U\nweighting: price\n`,
  });
  await db.load(top('First'));
  await db.load(top('Second'));
  await db.load({ 'b.yaml': 'code: KID\nname: Kid\nextends: TOP\n' });
  expect(await refusal(db.revert(1))).toEqual([
    expect.stringContaining('The definition of TOP was changed again by revision 2'),
  ]);
  await db.revert(2);
  const standing = await db.store.query(`SELECT source FROM definitions WHERE code = 'TOP' AND to_revision IS NULL`);
  expect(standing).toEqual([{ source: top('First')['a.yaml'] }]);
  expect(await refusal(db.revert(1))).toEqual([expect.stringMatching(/^the stored definition of KID/)]);
});

test('names the latest revision when there is no such one', async () => {
  await db.load(SECURITIES);
  await expect(db.revert(2)).rejects.toMatchObject({
    code: 'UNKNOWN_REVISION',
    message: 'There is no revision 2. The latest is 1.',
  });
});
