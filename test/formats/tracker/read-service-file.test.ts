import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { casePath, describeWithCases } from '../../support/cases';
import { readService, trackerFile, UNTIDY_RATES, UNTIDY_TRACKER } from './samples';

const BIRCH = {
  consCode: 'P2',
  sedol: '0000022',
  isin: 'GB0000000025',
  country: 'UK',
  exchange: 'LON',
  currency: 'GBX',
  marker: 'TST',
};

test('an untidy tracker file is read as it was meant', async () => {
  const { file, errors, warnings } = await readService(UNTIDY_TRACKER);
  expect(errors).toEqual([]);
  expect(warnings).toEqual(['f.csv, line 7: A row that breaks off within a name is joined to the next line.']);
  expect(file).toEqual({
    date: '2024-03-05',
    indices: [
      {
        line: 7,
        code: 'TST',
        name: 'Test of Untidiness',
        oldCount: '3',
        newCount: '3',
        previousCap: '2250',
        newCap: '2300',
        previousDivisor: '22500000',
        newDivisor: '23000000',
        xd: '0.104',
      },
    ],
    amendments: [
      { ...BIRCH, line: 14, name: 'Birch Water', previousWeight: '50', newWeight: '60', code: 'IC', notes: 'Float' },
    ],
    dividends: [
      {
        ...BIRCH,
        line: 21,
        name: 'Birch',
        subsector: '0537',
        shares: '80000000',
        weight: '60',
        exDate: '2024-03-05',
        amount: '4',
        xd: '0.104',
        code: 'F',
      },
    ],
  });
});

test("rates take the title line's date", async () => {
  const { file, errors, warnings } = await readService(UNTIDY_RATES);
  expect([errors, warnings]).toEqual([[], []]);
  expect(file.date).toBe('2024-03-05');
  expect(file.rates.map((row: any) => [row.currency, row.perUsd])).toEqual([
    ['EUR', '0.9215'],
    ['JPY', '150.25'],
  ]);
  expect((await readService(UNTIDY_RATES.replace('03/05/2024,JPY', '04/03/2024,JPY'))).warnings).toEqual([
    "f.csv, line 6: The row is dated 2024-03-04, but is read as of the title line's date, 2024-03-05. Check which is right.",
  ]);
});

describe('as a spreadsheet saves it', () => {
  const clean = trackerFile('05/03/2024 Example', {
    amendments: ['P1,Ålder,0000011,,USA,,USD,TST,0537,0537,100.500000,0.500000,50.250000,1000,2000,,,SB,2 for 1'],
  });
  test.each<[string, (text: string) => string | Uint8Array]>([
    ['with CRLF and a BOM', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['in UTF-16 with tabs', (text) => Buffer.from(`\ufeff${text.replaceAll(',', '\t')}`, 'utf16le')],
    ['with semicolons and decimal commas', (text) => text.replaceAll(',', ';').replaceAll('.', ',')],
    ['with padded rows', (text) => text.replaceAll('\n', ',,,\n')],
    [
      'with no leading zeros',
      (text) => text.replace('0000011', '11').replaceAll('0537', '537').replace('05/03', '5/3'),
    ],
    ['packed', (text) => gzipSync(text)],
  ])('%s', async (_, save) => {
    const { file, errors } = await readService(save(clean));
    expect(errors).toEqual([]);
    expect(file.date).toBe('2024-03-05');
    expect(file.amendments).toMatchObject([
      {
        name: 'Ålder',
        sedol: '0000011',
        newSubsector: '0537',
        closingPrice: '100.5',
        adjustedPrice: '50.25',
        newShares: '2000',
        notes: '2 for 1',
      },
    ]);
  });
});

const amended = (row: string) => trackerFile('05/03/2024', { amendments: [row] });

test.each([
  [
    UNTIDY_TRACKER.replace('XXXXXXXXXX', ''),
    'f.csv: The file does not end in XXXXXXXXXX, so it may be cut off. Fetch it again.',
  ],
  [
    UNTIDY_RATES + UNTIDY_RATES,
    'f.csv, line 11: Rows follow the closing XXXXXXXXXX. Keep each day in a file of its own.',
  ],
  [
    UNTIDY_TRACKER.replace('05/03/2024 (C)', '03/25/2024'),
    'f.csv, line 1: No title line above TRACK01 starts with the date of the file. Start the first line with it, day first: 21/06/2024.',
  ],
  [
    amended('').replace('Adjusted Price', 'Adj'),
    'f.csv, line 12: The header of "TRACK02 - Stock level data - weighting amendments" should have "Adjusted Price" once. Use the file as it was delivered.',
  ],
  [
    amended('P1,A,,,,,USD,TST,,,,,,,,,120,IC,'),
    'f.csv, line 13, column New Investability Weight: "120" is over 100. Write a percentage, as in 35.5.',
  ],
  [
    amended('P1,A,,,,,USD,TST,,,,,,,2.16E+09,,,IS,'),
    'f.csv, line 13, column New Shares In Issue: "2.16E+09" may have lost digits in a spreadsheet. Use the file as it was delivered.',
  ],
  [
    amended('P1,A,,,,,USD,TST,,,,,,,50,60,,,IS,'),
    'f.csv, line 13: The row has one field more than its header, and it is not clear which. Remove the extra one, or put quotes round a name that holds a comma.',
  ],
  [
    amended(',A,,,,,USD,TST,,,,,,,,,,CD,'),
    'f.csv, line 13: The row has no Cons Code, SEDOL or ISIN. Give it one of them.',
  ],
  [
    amended('P1,A,,,,,USD,TST,,,,,,,,,,ZZ,'),
    'f.csv, line 13, column Amendment Code: "ZZ" is not a known code. The codes are CA, CD, IC, IS, SW, NC, SC, CS, CU, SS, MC, CP, CI, RI, SB, CX and CN.',
  ],
  [
    UNTIDY_RATES.replace('0.921500', '0.000000'),
    'f.csv, line 5: The rate for EUR is 0. Give it more places, or leave the row out.',
  ],
  [
    '05/03/2024\nDate;ISO Currency Code;USD Exchange Rate\n05/03/2024;KRW;1,333\nXXXXXXXXXX\n',
    'f.csv: Its figures read one way with a decimal point and another with a decimal comma. Say which with --decimal-mark.',
  ],
  [
    'date,security,close\n',
    'f.csv: This is neither a tracker file, which has a TRACK01 section, nor a WIXR file. Check the path.',
  ],
])('refusal %#', async (text, message) => {
  expect((await readService(text)).errors).toEqual([message]);
});

describe.each([
  ['tracker', UNTIDY_TRACKER],
  ['rate', UNTIDY_RATES],
])('a damaged %s file', (_, text) => {
  const junk = fc.oneof(
    fc.constantFrom(
      ',',
      '"',
      '\n',
      ';',
      '-',
      '.',
      '0',
      '\0',
      'e99',
      '%',
      'XXXXXXXXXX\n',
      'YYYYYYYYYY\n',
      'TRACK02\n',
      '__proto__',
      '',
    ),
    fc.string({ unit: 'binary', maxLength: 6 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(12), junk), { minLength: 1, maxLength: 4 });

  test('gives checked rows or a message, and never a crash', async () => {
    const outcomes = new Set<boolean>();
    const property = fc.asyncProperty(edits, async (changes) => {
      const damaged = changes.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text);
      const { file, errors } = await readService(damaged);
      outcomes.add(errors.length > 0);
      if (errors.length > 0) return;
      expect(file.date).toMatch(/^\d{4}-\d\d-\d\d$/);
      const figures = file.rates?.map((row: any) => row.perUsd) ?? [
        ...file.indices.map((row: any) => row.newDivisor),
        ...file.dividends.map((row: any) => row.amount),
      ];
      for (const figure of figures) expect(figure).toMatch(/^\d+(\.\d+)?$/);
    });
    await fc.assert(property, { seed: 5, numRuns: 1000 });
    expect(outcomes.size).toBe(2);
  });

  test('is refused wherever it is cut off', async () => {
    for (let end = 0; end < text.indexOf('XXXXXXXXXX') + 10; end += 7)
      expect((await readService(text.slice(0, end))).errors).not.toEqual([]);
  });
});

describeWithCases("the specification's examples", () => {
  const examples = () =>
    readFileSync(casePath('../rulebooks/tracker-files.txt'), 'utf8').match(/^\d\d\/\d\d\/\d{4} ?\(C\)[^]*?X{10,}\n/gm)!;

  test('the tracker file parses', async () => {
    const text = examples()[0]!;
    const { file, errors } = await readService(text);
    expect(errors).toEqual([]);
    expect(file).toMatchObject({
      date: '2007-11-19',
      indices: [{ code: 'EOAS' }],
      dividends: [{ amount: '4', code: 'F' }],
    });
    const [, previous, next] = /,([\d.]+),([\d.]+),IC,/.exec(text)!;
    expect(file.amendments).toMatchObject([{ code: 'IC', previousWeight: String(Number(previous)), newWeight: next }]);
    expect(file.amendments[0].newShares).toBeUndefined();
  });

  test('the rates file parses', async () => {
    const { file, errors, warnings } = await readService(examples()[1]!);
    expect([errors, warnings, file.date, file.rates.length]).toEqual([[], [], '2006-12-06', 11]);
  });
});
