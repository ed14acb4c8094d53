import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import writeXlsxFile from 'write-excel-file/node';
import { KIND_NAMES, KINDS, type KindSpec } from '../../src/core/facts/kinds';
import { Decimal } from '../../src/core/values/decimal';
import { read } from './read';
import { SAMPLES } from './samples';

interface Sample {
  header: string[];
  rows: string[][];
  types: unknown[];
}
type Change = (cell: string, column: string) => string;

const quoted = (cell: string) => `"${cell}"`;
function csv({ header, rows }: Sample, delimiter = ',', end = '\n') {
  const field = (cell: string) => (cell.includes(delimiter.trim() || delimiter) ? quoted(cell) : cell);
  return [header, ...rows].map((row) => row.map(field).join(delimiter) + end).join('');
}
function changed(sample: Sample, types: string[], change: Change): Sample {
  const cell = (text: string, i: number) =>
    text && types.includes(sample.types[i] as string) ? change(text, sample.header[i]!) : text;
  return { ...sample, rows: sample.rows.map((row) => row.map(cell)) };
}
const headed = (change: (name: string) => string) => (s: Sample) => csv({ ...s, header: s.header.map(change) });
const numbers = (change: Change, delimiter?: string) => (s: Sample) =>
  csv(changed(s, ['decimal', 'proportion'], change), delimiter);
const dates = (write: (y: string, m: string, d: string) => string) => (s: Sample) =>
  csv(changed(s, ['date'], (date) => write(...(date.split('-') as [string, string, string]))));
const grouped = (separator: string, mark: string) => (number: string) => {
  const [whole, fraction] = number.split('.');
  return whole!.replace(/\B(?=(\d{3})+$)/g, separator) + (fraction ? mark + fraction : '');
};
const month = (m: string) => ['January', 'February', 'March', 'April'][Number(m) - 1] ?? 'November';
const serial = (y: string, m: string, d: string) => String((Date.UTC(+y, +m - 1, +d) - Date.UTC(1899, 11, 30)) / 864e5);
const suffixed = (number: string) => {
  const [power, suffix] = (
    [
      [9, 'B'],
      [6, 'M'],
      [3, 'K'],
    ] as const
  ).find(([p]) => Number(number) >= 10 ** p) ?? [0, ''];
  return new Decimal(number).div(10 ** power).toString() + suffix;
};
const SYNONYMS: Record<string, string> = {
  security: 'Security ID',
  company: 'Issuer',
  date: 'Effective Date',
  ex_date: 'Ex-Dividend Date',
  currency: 'CCY',
  close: 'Closing Price',
  volume: 'Vol',
  shares: 'Shares Outstanding',
  free_float: 'Float',
  from: 'Start Date',
  to: 'End Date',
  amount: 'Amount',
  type: 'Action Type',
  rate: 'Tax Rate',
  country: 'Country Code',
};

function workbook({ header, rows, types }: Sample, typed: boolean) {
  const cell = (value: string, i: number) => {
    if (value === '') return null;
    if (typed && types[i] === 'date') return { value: new Date(value), format: 'dd/mm/yyyy' };
    if (typed && types[i] === 'proportion') return { value: Number(value), format: '0%' };
    return { value: typed && (types[i] === 'decimal' || header[i] === 'icb') ? Number(value) : value };
  };
  return writeXlsxFile([header.map((value) => ({ value })), ...rows.map((row) => row.map(cell))] as any).toBuffer();
}

const FORMS: Record<string, (sample: Sample) => string | Uint8Array | Promise<Uint8Array>> = {
  'clean CSV': (s) => csv(s),
  'UTF-8 with a BOM': (s) => `\uFEFF${csv(s)}`,
  'UTF-16LE with a BOM': (s) => iconv.encode(csv(s, '\t', '\r\n'), 'utf-16le', { addBOM: true }),
  'UTF-16BE with a BOM': (s) => iconv.encode(csv(s), 'utf-16be', { addBOM: true }),
  'UTF-16 with no BOM': (s) => iconv.encode(csv(s), 'utf-16le'),
  'Windows-1252': (s) => iconv.encode(csv(s), 'windows-1252'),
  'decomposed accents': (s) => csv(s).normalize('NFD'),
  CRLF: (s) => csv(s, ',', '\r\n'),
  CR: (s) => csv(s, ',', '\r'),
  'no final line end': (s) => csv(s).trimEnd(),
  semicolons: (s) => csv(s, ';'),
  tabs: (s) => csv(s, '\t'),
  'a sep= line': (s) => `sep=;\n${csv(s, ';')}`,
  'spaces after commas': (s) => csv(s, ', '),
  'every field quoted': (s) => [s.header, ...s.rows].map((row) => `${row.map(quoted).join(',')}\n`).join(''),
  gzip: (s) => gzipSync(csv(s)),
  'xlsx with text cells': (s) => workbook(s, false),
  'xlsx with typed cells': (s) => workbook(s, true),
  'title rows': (s) => `Monthly extract, all markets\nDate,2024-04-05\n\n${csv(s)}`,
  footer: (s) => `${csv(s)}\nSource: a vendor, 2024\nFigures are provisional and may change\n`,
  'blank rows': (s) => csv(s, ',', '\n\n , ,\n'),
  'trailing separators': (s) => csv(s, ',', ',,\n'),
  'trailing separators under the header only': (s) => csv({ ...s, rows: s.rows.map((row) => [...row, '']) }),
  'reversed columns': (s) => csv({ ...s, header: s.header.toReversed(), rows: s.rows.map((row) => row.toReversed()) }),
  'headings in capitals, with spaces': headed((name) => ` ${name.toUpperCase().replaceAll('_', ' ')} `),
  'headings in camel case': headed((name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase())),
  synonyms: (s) =>
    headed((name) => (s.header.includes('series') && name === 'rate' ? name : (SYNONYMS[name] ?? name)))(s),
  'decimal commas': numbers(grouped('', ','), ';'),
  'decimal commas in quotes': numbers(grouped('', ',')),
  'thousands commas': numbers(grouped(',', '.')),
  'thousands points': numbers(grouped('.', ','), ';'),
  'thousands spaces': numbers(grouped('\u202F', ','), ';'),
  'thousands apostrophes': numbers(grouped("'", '.'), ';'),
  'needless zeros': numbers((number) => new Decimal(number).toFixed(6)),
  exponents: numbers((number) => new Decimal(number).toExponential()),
  'currency signs': numbers((number, column) =>
    column === 'amount' ? `${number}p` : ['close', 'price'].includes(column) ? `$${number}` : number,
  ),
  'percent signs': (s) => csv(changed(s, ['proportion'], (share) => `${new Decimal(share).times(100)}%`)),
  'K, M and B': numbers(suffixed),
  'N/A for empty': (s) => csv({ ...s, rows: s.rows.map((row) => row.map((cell) => cell || 'N/A')) }),
  'day-first dates': dates((y, m, d) => `${d}/${m}/${y}`),
  'month-first dates': dates((y, m, d) => `${+m}/${+d}/${y}`),
  'dotted dates': dates((y, m, d) => `${d}.${m}.${y}`),
  'compact dates': dates((y, m, d) => y + m + d),
  'short month names': dates((y, m, d) => `${d}-${month(m).slice(0, 3)}-${y.slice(2)}`),
  'long month names': dates((y, m, d) => `${month(m)} ${+d}, ${y}`),
  'serial dates': dates(serial),
  'times with offsets': dates((y, m, d) => `${y}-${m}-${d}T23:30:00-08:00`),
  'stripped zeros': (s) =>
    csv(
      changed(s, ['text'], (code, column) =>
        ['icb', 'sedol', 'cusip'].includes(column) ? code.replace(/^0+/, '') : code,
      ),
    ),
  'GBp for pence': (s) => csv(s).replaceAll('GBX', 'GBp'),
};

describe.each(KIND_NAMES)('%s', (kind) => {
  const [header, ...rows] = SAMPLES[kind].map((line) => line.split(',')) as [string[], ...string[][]];
  const sample = { header, rows, types: header.map((name) => (KINDS[kind] as KindSpec).columns[name]) };
  const clean = { [kind]: { columns: header, rows: rows.map((row) => row.map((cell) => cell || '-').join(' ')) } };

  test.each(Object.entries(FORMS))('%s', async (_, save) => {
    // Holdings have every column that shares need, and those come first.
    const { errors, warnings, kinds } = await read(await save(sample), kind === 'holdings' ? { kind } : {});
    expect({ errors, warnings, kinds }).toEqual({ errors: [], warnings: [], kinds: clean });
  });
});
