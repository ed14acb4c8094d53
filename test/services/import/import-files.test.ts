import { createHash } from 'node:crypto';
import { symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { importFiles } from '../../../src/services/import/import-files';
import { writeFiles } from '../../support/files';
import { sheetXml, workbookParts, zip } from '../../formats/zip';
import { csv, refusal, scratchStore, SECURITIES } from './scratch-store';

const db = scratchStore();
const prices = (...rows: string[]) => csv('date,security,close', ...rows);
const volumes = (...rows: string[]) => csv('date,security,close,volume', ...rows);
const definition = (code: string, name = 'Test') =>
  `code: ${code}\nname: ${name}\ncurrency: USD\nbase: { date: 2024-01-02, value: 100 }\nuniverse: U\nweighting: price\n`;

describe('an import', () => {
  test('is one revision that records its files and what it touched', async () => {
    const text = prices('2024-01-03,AAA,11', '2024-01-02,AAA,10', '2024-01-03,BBB,20');
    const summary = await db.load({ 'prices.csv': text, ...SECURITIES, 'test.yaml': definition('TEST') });
    expect(summary.revision).toBe(1);
    expect(summary.kinds.map(({ kind, added }) => `${kind} ${added}`)).toEqual([
      'securities 2',
      'prices 3',
      'definitions 1',
    ]);
    const [{ files }] = await db.store.query<any>('SELECT files FROM revisions');
    const sha256 = createHash('sha256').update(text).digest('hex');
    expect(files).toHaveLength(3);
    expect(files[0]).toEqual({ name: 'prices.csv', sha256, kinds: ['prices'], rows: 3 });
    expect(await db.touched(1)).toEqual({
      securities: { AAA: '0001-01-01', BBB: '0001-01-01' },
      prices: { AAA: '2024-01-02', BBB: '2024-01-03' },
      definitions: { TEST: '0001-01-01' },
    });
  });

  test('that changes nothing makes no revision, and a refused one uses no number', async () => {
    const files = { ...SECURITIES, 'p.csv': prices('2024-01-02,AAA,10.5'), 'test.yaml': definition('TEST') };
    await db.load(files);
    const again = await db.load({ ...files, 'p.csv': prices('2024-01-02,AAA,10.50') });
    expect(again.revision).toBeUndefined();
    expect(again.kinds.map(({ unchanged }) => unchanged)).toEqual([2, 1, 1]);
    await refusal(db.load({ 'p.csv': prices('2024-01-03,AAA,11', '2024-01-03,ZZZ,1') }));
    expect(await db.rows('prices', 2)).toEqual(['2024-01-02,AAA,10.5']);
    expect((await db.load({ 'p.csv': prices('2024-01-03,AAA,11') })).revision).toBe(2);
  });

  test('reads folders within folders once, and says what it ignored unless it is hidden', async () => {
    const folder = writeFiles({ 'a/b/s.csv': SECURITIES['securities.csv'], '.old/p.csv': 'x', 'notes.pdf': 'x' });
    symlinkSync(folder, join(folder, 'a/loop'));
    const ignored: string[] = [];
    const summary = await importFiles(
      db.store,
      [folder, join(folder, 'a')],
      {},
      { note: ({ file }) => ignored.push(basename(file)) },
    );
    expect(summary.files.map(({ name }) => name)).toEqual(['s.csv']);
    expect(ignored).toEqual(['notes.pdf']);
  });

  test('refuses a missing path and an empty folder', async () => {
    expect(await refusal(importFiles(db.store, ['absent.csv']))).toEqual([
      'absent.csv: There is no such file or folder. Check the path.',
    ]);
    expect(await refusal(db.load({}))).toEqual([': This folder holds no data file or definition. Check the path.']);
  });

  test('reports problems from several files together, and stops at 20', async () => {
    const few = await refusal(
      db.load({
        ...SECURITIES,
        'a.csv': prices('2024-01-02,AAA,1', '2024-01-03,AAA,x'),
        'b.csv': prices('2024-01-02,ZZZ,1'),
      }),
    );
    expect(few.map((line) => line.split(':')[0])).toEqual([
      'a.csv, line 3, column close',
      'b.csv, line 2, column security',
    ]);
    const unknown = Array.from({ length: 30 }, (_, n) => `2024-01-02,Z${n},1`);
    const many = await refusal(db.load({ ...SECURITIES, 'p.csv': prices(...unknown) }));
    expect(many).toHaveLength(21);
    expect(many[20]).toBe('Checking stopped at 20, so there may be more.');
  });

  test('does not call a security unknown because its own row is bad', async () => {
    const securities = csv('security,currency', 'AAA,dollars', 'BBB,USD');
    const problems = await refusal(db.load({ 's.csv': securities, 'p.csv': prices('2024-01-02,AAA,1') }));
    expect(problems).toEqual([expect.stringMatching(/^s.csv, line 2, column currency/)]);
  });

  test('keeps ids that COPY would misread', async () => {
    await db.load({ 's.csv': csv('security,currency', 'Å東\\N,USD'), 'p.csv': prices('2024-01-02,Å東\\N,1') });
    expect(await db.rows('prices')).toEqual(['2024-01-02,Å東\\N,1']);
  });

  test('waits for another, and each gets a revision of its own', async () => {
    await db.load(SECURITIES);
    const both = await Promise.all(['AAA', 'BBB'].map((id) => db.load({ 'p.csv': prices(`2024-01-02,${id},1`) })));
    expect(both.map(({ revision }) => revision).sort()).toEqual([2, 3]);
  });
});

describe('a correction', () => {
  test('keeps an absent column, clears an empty cell, and leaves the old value on record', async () => {
    await db.load({ ...SECURITIES, 'p.csv': volumes('2024-01-02,AAA,10,100', '2024-01-03,AAA,11,200') });
    const summary = await db.load({
      'a.csv': prices('2024-01-03,AAA,12'),
      'b.csv': volumes('2024-01-02,AAA,10,', '2024-01-04,AAA,13,5'),
    });
    expect(summary.kinds).toEqual([{ kind: 'prices', added: 1, corrected: 2, withdrawn: 0, unchanged: 0 }]);
    expect(await db.rows('prices')).toEqual(['2024-01-02,AAA,10', '2024-01-03,AAA,12,200', '2024-01-04,AAA,13,5']);
    expect(await db.rows('prices', 1)).toEqual(['2024-01-02,AAA,10,100', '2024-01-03,AAA,11,200']);
    expect(await db.touched(2)).toEqual({ prices: { AAA: '2024-01-02' } });
  });

  test('merges files that give different columns of one row', async () => {
    await db.load({ 's.csv': csv('security,currency,name,country,ticker', 'AAA,USD,Old,US,A') });
    await db.load({
      'a.csv': csv('security,currency,name', 'AAA,USD,New'),
      'b.csv': csv('security,currency,ticker', 'AAA,USD,'),
    });
    expect(await db.rows('securities')).toEqual(['AAA,-infinity,USD,New,,US']);
  });

  test("of a membership's end counts from the day after the earlier end", async () => {
    const universes = (...rows: string[]) => ({ 'u.csv': csv('universe,security,from,to', ...rows) });
    await db.load({ ...SECURITIES, ...universes('U,AAA,2024-01-02,', 'U,BBB,2024-01-02,2024-02-29') });
    await db.load(universes('U,AAA,2024-01-02,2024-03-15', 'U,BBB,2024-01-02,2024-06-30'));
    expect(await db.touched(2)).toEqual({ universes: { AAA: '2024-03-16', BBB: '2024-03-01' } });
  });

  test('of an action keeps its terms and touches both securities; a new one needs its terms', async () => {
    await db.load({
      ...SECURITIES,
      'a.csv': csv('ex_date,security,type,new,old,other', '2024-01-05,AAA,spin_off,1,2,BBB'),
    });
    await db.load({ 'a.csv': csv('ex_date,security,type,other,price', '2024-01-05,AAA,spin_off,BBB,7') });
    expect(await db.rows('actions')).toEqual(['2024-01-05,AAA,spin_off,1,2,7,,BBB']);
    expect(await db.touched(2)).toEqual({ actions: { AAA: '2024-01-05', BBB: '2024-01-05' } });
    expect(await refusal(db.load({ 'a.csv': csv('ex_date,security,type,new', '2024-02-01,AAA,split,2') }))).toEqual([
      expect.stringMatching(/^a.csv, line 2, column old: This split has no `old`/),
    ]);
  });

  test('replaces a green revenues assessment whole', async () => {
    const green = (...rows: string[]) => ({
      'g.csv': csv('date,company,micro_sector,tier,share,source', ...rows.map((row) => `2024-01-02,${row},disclosed`)),
    });
    await db.load({ ...SECURITIES, ...green('AAA,X,1,0.2', 'AAA,Y,2,0.3', 'BBB,X,1,0.4') });
    expect((await db.load(green('AAA,Y,2,0.3', 'AAA,X,1,0.2', 'AAA,X,1,0.2'))).revision).toBeUndefined();
    await db.load(green('AAA,X,1,0.2', 'BBB,X,1,0.4'));
    expect(await db.rows('green_revenues')).toEqual([
      '2024-01-02,AAA,X,1,0.2,disclosed',
      '2024-01-02,BBB,X,1,0.4,disclosed',
    ]);
    expect(await db.touched(2)).toEqual({ green_revenues: { AAA: '2024-01-02' } });
    expect(await refusal(db.load(green('AAA,X,1,0.2', 'AAA,X,1,0.1')))).toEqual([
      expect.stringMatching(/^g.csv, line 3, column share: .* add the shares up in one row\.$/),
    ]);
  });
});

describe('a key given twice', () => {
  test('is fine where the values agree, and takes the columns of both', async () => {
    const summary = await db.load({
      ...SECURITIES,
      'a.csv': prices('2024-01-02,AAA,10', '2024-01-02,BBB,20', '2024-01-02,BBB,20', '2024-01-03,AAA,11'),
      'b.csv': volumes('2024-01-02,AAA,10,500'),
    });
    expect(await db.rows('prices')).toEqual(['2024-01-02,AAA,10,500', '2024-01-02,BBB,20', '2024-01-03,AAA,11']);
    expect(summary.kinds[1]).toEqual({ kind: 'prices', added: 3, corrected: 0, withdrawn: 0, unchanged: 0 });
  });

  test.each([
    ['no currency column keep', 'amount,code', '0.6,F', '0.6,EUR,F'],
    ['an empty currency clear', 'amount,currency,code', '0.6,,F', '0.6,,F'],
    ['another currency change', 'amount,currency,code', '0.6,GBP,F', '0.6,GBP,F'],
  ])("with a code and %s the uncoded one's currency", async (_, columns, cells, expected) => {
    await db.load({ ...SECURITIES, 'd.csv': csv('ex_date,security,amount,currency', '2024-01-05,AAA,1,EUR') });
    await db.load({ 'd.csv': csv(`ex_date,security,${columns}`, `2024-01-05,AAA,${cells}`) });
    expect(await db.rows('dividends')).toEqual([`2024-01-05,AAA,${expected}`]);
  });

  test.each([
    ['new', {}],
    ['stored', { 'p.csv': prices('2024-01-02,AAA,10') }],
  ])('is refused with both places where they differ, on a %s day', async (_, stored) => {
    await db.load({ ...SECURITIES, ...stored });
    const files = { 'a.csv': prices('2024-01-02,BBB,5', '2024-01-02,AAA,10'), 'b.csv': prices('2024-01-02,AAA,11') };
    expect(await refusal(db.load(files))).toEqual([
      'b.csv, line 2, column close: The row for date 2024-01-02, security AAA is given twice: ' +
        'close is 11 here and 10 in a.csv, line 3. Keep the right one.',
    ]);
  });

  test('is refused where one clears what the other sets', async () => {
    const problems = await refusal(
      db.load({ ...SECURITIES, 'p.csv': volumes('2024-01-02,AAA,1,', '2024-01-02,AAA,1,7') }),
    );
    expect(problems).toEqual([expect.stringContaining('volume is 7 here and empty in p.csv, line 2')]);
  });
});

test("a fault between a workbook's rows names their sheets", async () => {
  const sheet = (...rows: string[]) => sheetXml(...['date,security,close', ...rows].map((row) => row.split(',')));
  const folder = writeFiles(SECURITIES);
  const sheets = { Old: sheet('2024-01-02,AAA,1'), New: sheet('2024-01-02,AAA,2', '2024-01-02,ZZZ,2') };
  writeFileSync(join(folder, 'book.xlsx'), zip(workbookParts(sheets)));
  const problems = await refusal(importFiles(db.store, [folder]));
  expect(problems).toHaveLength(2);
  expect(problems).toContainEqual(expect.stringMatching(/^book.xlsx \[New\], line 3, column security: "ZZZ"/));
  const twice = problems.find((problem) => problem.includes('given twice'));
  for (const name of ['Old', 'New']) expect(twice).toContain(`book.xlsx [${name}], line 2`);
});

describe('dividends', () => {
  const dividends = (...rows: string[]) => ({
    'd.csv': csv('ex_date,security,amount,code', ...rows.map((row) => `2024-01-05,AAA,${row}`)),
  });

  test('with a code replace the uncoded one of their day, which is then refused', async () => {
    await db.load({ ...SECURITIES, ...dividends('1,') });
    await db.load(dividends('0.6,F', '0.4,S'));
    expect(await db.rows('dividends')).toEqual(['2024-01-05,AAA,0.4,,S', '2024-01-05,AAA,0.6,,F']);
    expect(await refusal(db.load(dividends('1,')))).toEqual([
      'd.csv, line 2, column code: AAA would have an uncoded dividend beside a coded one (F, S) on 2024-01-05, ' +
        'so one payment could count twice. Give the uncoded one its code, or leave it out.',
    ]);
  });

  test.each([
    ['new', {}],
    ['stored', dividends('1,')],
  ])('with and without a code in one import are refused, the uncoded one being %s', async (_, stored) => {
    await db.load({ ...SECURITIES, ...stored });
    expect(await refusal(db.load(dividends('1,F', '1,')))).toEqual([
      expect.stringMatching(/^d.csv, line 3, column code/),
    ]);
  });
});

describe('memberships', () => {
  const universes = (...rows: string[]) => ({ 'u.csv': csv('universe,security,from,to', ...rows) });

  test('may follow one another, but not share a day', async () => {
    await db.load({
      ...SECURITIES,
      ...universes('U,AAA,2024-01-02,2024-01-31', 'U,AAA,2024-02-01,', 'V,AAA,2024-01-10,'),
    });
    expect(await refusal(db.load(universes('U,BBB,2024-01-02,2024-02-01', 'U,BBB,2024-02-01,')))).toEqual([
      expect.stringMatching(/^u.csv, line 3, column from: .* from 2024-01-02 to 2024-02-01 in u.csv, line 2\./),
    ]);
  });

  test('cannot have their start moved without a withdrawal', async () => {
    await db.load({ ...SECURITIES, ...universes('U,AAA,2024-01-02,') });
    expect(await refusal(db.load(universes('U,AAA,2024-01-09,')))).toEqual([
      "u.csv, line 2, column from: AAA's membership of U from 2024-01-09 onwards overlaps the one from 2024-01-02 " +
        'onwards in the store. End the earlier one before the later begins. To move a `from`, withdraw the old row first.',
    ]);
  });
});

describe('a security id', () => {
  const coded = csv('security,currency,isin,sedol', 'APPLE,USD,US0378331005,2046251', 'BAE,GBX,GB0002634946,0263494');

  test('that is unknown is refused once, with a near miss, also as `other`', async () => {
    const problems = await refusal(
      db.load({
        's.csv': coded,
        'a.csv': csv('ex_date,security,type,new,old,other', '2024-01-05,BAE,takeover,1,1,ZZZ'),
        'p.csv': prices('2024-01-02,BAE,1', '2024-01-02,APLE,1', '2024-01-03,APLE,1'),
      }),
    );
    expect(problems).toEqual([
      'a.csv, line 2, column other: "ZZZ" is not a known security. Add it to a securities file, in this import or before it.',
      'p.csv, line 3, column security: "APLE" is not a known security (2 rows name it). Did you mean "APPLE"? ' +
        'If not, add it to a securities file, in this import or before it.',
    ]);
  });

  test('may be an ISIN or SEDOL', async () => {
    await db.load({
      'd.csv': csv('ex_date,security,amount', '2024-01-03,0263494,1'),
      'p.csv': prices('2024-01-02,US0378331005,10', '2024-01-03,APPLE,11', '2024-01-03,2046251,11'),
      's.csv': coded,
    });
    expect(await db.rows('prices')).toEqual(['2024-01-02,APPLE,10', '2024-01-03,APPLE,11']);
    expect(await db.touched(1)).toMatchObject({ dividends: { BAE: '2024-01-03' } });
    expect((await db.touched(1)).prices).toEqual({ APPLE: '2024-01-02' });
    const twice = prices('2024-01-04,APPLE,12', '2024-01-04,2046251,13');
    expect(await refusal(db.load({ 'p.csv': twice }))).toEqual([expect.stringContaining('is given twice')]);
    const besideStored = prices('2024-01-03,APPLE,11', '2024-01-03,2046251,13');
    expect(await refusal(db.load({ 'p.csv': besideStored }))).toEqual([expect.stringContaining('is given twice')]);
  });

  test('may have lost its leading zeros, if only one security fits', async () => {
    const warnings: string[] = [];
    await db.load(
      {
        's.csv': `${coded}0700,HKD,,\n05,HKD,,\n005,HKD,,\n1,HKD,,\n01,HKD,,\n`,
        'p.csv': prices('2024-01-02,700,3', '2024-01-02,263494,4', '2024-01-02,1,5'),
      },
      {},
      { warning: ({ cause }) => warnings.push(cause) },
    );
    expect(await db.rows('prices')).toEqual(['2024-01-02,0700,3', '2024-01-02,1,5', '2024-01-02,BAE,4']);
    expect(warnings).toEqual([expect.stringMatching(/^"700".* as 0700/), expect.stringMatching(/^"263494".* as BAE/)]);
    expect(await refusal(db.load({ 'p.csv': prices('2024-01-03,5,1') }))).toEqual([
      expect.stringContaining('with leading zeros fits 005 and 05'),
    ]);
  });

  test('cannot be an ISIN that two securities share', async () => {
    const problems = await refusal(
      db.load({ 's.csv': `${coded}APPLE.DE,EUR,US0378331005,\n`, 'p.csv': prices('2024-01-02,US0378331005,10') }),
    );
    expect(problems).toEqual([expect.stringContaining('is the ISIN or SEDOL of APPLE and APPLE.DE')]);
  });
});

describe('definitions', () => {
  test('are stored by code, and may extend a stored one', async () => {
    await db.load({ 'a.yaml': definition('TEST') });
    const summary = await db.load({
      'b.yml': definition('TEST', 'Renamed'),
      'c.yaml': 'code: KID\nname: Kid\nextends: TEST\n',
    });
    expect(summary.kinds).toEqual([{ kind: 'definitions', added: 1, corrected: 1, withdrawn: 0, unchanged: 0 }]);
    const [stored] = await db.store.query(`SELECT source FROM definitions WHERE code = 'TEST' AND to_revision IS NULL`);
    expect(stored).toEqual({ source: definition('TEST', 'Renamed') });
  });

  test('that are wrong, or share a code, take the data with them', async () => {
    expect(
      await refusal(db.load({ ...SECURITIES, 'a.yaml': definition('TEST'), 'b.yaml': definition('TEST', 'Twin') })),
    ).toEqual(['b.yaml: TEST is also defined, differently, in a.yaml. Keep one, or give each index its own code.']);
    expect(await refusal(db.load({ ...SECURITIES, 'a.yaml': `${definition('TEST')}colour: red\n` }))).toEqual([
      expect.stringMatching(/^a.yaml, line 7: .*colour/),
    ]);
    expect(await db.rows('securities', 1)).toEqual([]);
  });
});
