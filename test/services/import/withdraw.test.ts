import { withdraw } from '../../../src/services/import/withdraw';
import { writeFiles } from '../../support/files';
import { csv, refusal, scratchStore, SECURITIES } from './scratch-store';

const db = scratchStore();
const PRICES = { 'p.csv': csv('date,security,close', '2024-01-02,AAA,10', '2024-01-03,AAA,11') };

test('takes back rows by key, whatever their values, and earlier revisions keep them', async () => {
  await db.load({ ...SECURITIES, ...PRICES });
  const summary = await db.withdraw({ 'p.csv': csv('date,security,close', '2024-01-03,AAA,99') });
  expect(summary.kinds).toEqual([{ kind: 'prices', added: 0, corrected: 0, withdrawn: 1, unchanged: 0 }]);
  expect(await db.rows('prices')).toEqual(['2024-01-02,AAA,10']);
  expect(await db.rows('prices', 1)).toHaveLength(2);
  expect(await db.touched(2)).toEqual({ prices: { AAA: '2024-01-03' } });
});

test('refuses a key that is not stored, and withdraws nothing', async () => {
  await db.load({ ...SECURITIES, ...PRICES });
  const files = { 'p.csv': csv('date,security,close', '2024-01-02,AAA,10', '2024-01-04,AAA,1') };
  expect(await refusal(db.withdraw(files))).toEqual([
    expect.stringMatching(/^p.csv, line 3: No prices row is stored for date 2024-01-04, security AAA\./),
  ]);
  expect(await db.rows('prices', 2)).toHaveLength(2);
});

test('takes back a whole assessment of green revenues', async () => {
  const header = 'date,company,micro_sector,tier,share,source';
  const rows = ['2024-01-02,AAA,X,1,0.2,disclosed', '2024-01-02,AAA,Y,1,0.3,disclosed'];
  await db.load({ ...SECURITIES, 'g.csv': csv(header, ...rows) });
  await db.withdraw({ 'g.csv': csv(header, rows[0]!) });
  expect(await db.rows('green_revenues')).toEqual([]);
});

test('takes back a security only together with its rows', async () => {
  await db.load({ ...SECURITIES, ...PRICES });
  expect(await refusal(db.withdraw(SECURITIES))).toEqual([
    'securities.csv, line 2: AAA would no longer be a security, but other rows name it: ' +
      '2 in prices (last from revision 1). Withdraw or revert those rows too.',
  ]);
  await db.withdraw({ ...SECURITIES, ...PRICES });
  expect(await db.rows('securities')).toEqual([]);
});

test('takes back a definition unless another needs it', async () => {
  await db.load({
    'a.yaml': 'code: TOP\nname: Top\ncurrency: USD\nuniverse: U\nweighting: price\n',
    'b.yaml': 'code: KID\nname: Kid\nextends: TOP\n',
  });
  expect(await refusal(db.withdraw(undefined, { definitions: ['TOP'] }))).toEqual([
    expect.stringMatching(/^the stored definition of KID, line 3: It would no longer be valid: .*TOP/),
  ]);
  expect(await refusal(db.withdraw(undefined, { definitions: ['EOAS'] }))).toEqual([
    expect.stringMatching(/^--definition EOAS: .* The imported ones are KID, TOP\.$/),
  ]);
  await db.withdraw(undefined, { definitions: ['TOP', 'KID'] });
  expect(await db.touched(2)).toEqual({ definitions: { TOP: '0001-01-01', KID: '0001-01-01' } });
});

test('says where it leaves holes, and the revert that it names fills them', async () => {
  await db.load({ ...SECURITIES, 'good.csv': csv('date,security,close', '2024-01-02,AAA,10', '2024-01-02,BBB,20') });
  const wrong = {
    'wrong.csv': csv('date,security,close', '2024-01-02,AAA,11', '2024-01-02,BBB,21', '2024-01-03,AAA,9'),
  };
  await db.load(wrong);
  const said: string[] = [];
  await withdraw(
    db.store,
    [writeFiles(wrong)],
    {},
    { warning: ({ cause, remedy }) => said.push(`${cause} ${remedy}`) },
  );
  expect(said).toEqual([
    '2 prices rows of revision 2 had overwritten earlier values. Those do not come back, so this leaves holes. ' +
      'To restore them, run `groundrules revert 2`, which undoes the whole of that import.',
  ]);
  await db.revert(2);
  expect(await db.rows('prices')).toEqual(['2024-01-02,AAA,10', '2024-01-02,BBB,20']);
});
