import { errorsOf, holding, lines, read, rowsOf } from '../read';

const kindOf = async (header: string, row: string, options = {}) =>
  Object.keys((await read(lines(header, row), options)).kinds);

test('the kind that knows the most columns wins, with securities last', async () => {
  expect(await kindOf('date,security,close,shares,free_float', '2024-01-02,A,1,2,1')).toEqual(['shares']);
  expect(await kindOf('date,security,close,currency,name,country', '2024-01-02,A,1,USD,Acme,US')).toEqual(['prices']);
  expect(await kindOf('date,security,price,currency', '2024-01-02,A,1,USD')).toEqual(['prices']);
  expect(await kindOf('date,security,currency,name,type', '2024-01-02,A,USD,Acme,Common')).toEqual(['securities']);
});

test('headings in angle brackets are not taken for markup', async () => {
  expect(await rowsOf(lines('<TICKER>,<DATE>,<CLOSE>', 'A,20240102,5'))).toEqual(['2024-01-02 A 5']);
});

test('a tie needs --kind', async () => {
  const file = lines('date,security,close,shares', '2024-01-02,A,1,2');
  expect(await errorsOf(file)).toEqual([
    'file, line 1: The header fits prices and shares equally. Add --kind prices or --kind shares.',
  ]);
  expect(await rowsOf(file, { kind: 'shares' })).toEqual(['2024-01-02 A 2']);
});

test('unknown columns are listed, and near misses warned of', async () => {
  const { notes, warnings } = await read(lines(',date,security,shares,free_flaot,desk', '0,2024-01-02,A,9,0.5,x'));
  expect(notes).toEqual(['file, line 1: Ignored columns: column 1 (no name), "free_flaot" and "desk".']);
  expect(warnings).toEqual([
    'file, line 1, column free_flaot: "free_flaot" is ignored, but is close to `free_float`. ' +
      'To read it, add --column "free_flaot=free_float".',
  ]);
});

test('dividends that pass as securities through a slip are warned of', async () => {
  const { warnings } = await read(lines('ex_date,security,amuont,currency', '2024-01-02,A,1,USD'));
  expect(warnings).toEqual([holding('read as securities, which ignores this column, but it may be one of dividends')]);
});

test.each([
  ['date,secuirty,close', 'lacks the column `security`. If "secuirty" is `security`, rename it or add --column'],
  ['date,close,volume', 'name it with --security ID'],
  ['date,security,Adj Close', '"Adj Close" is an adjusted close, which is never used.'],
  ['date,currency,rate', '--column FROM=per_usd'],
  ['date,security,Shares (m)', 'lacks the column `shares`'],
  ['date,security,close,Close', 'The header has `close` twice: as "close" (column 3) and as "Close" (column 4).'],
  ['date,security,price,last', 'The header has `close` twice'],
  ['2024-01-01,A,1', 'No header was found'],
])('%s is refused', async (header, message) => {
  expect(await errorsOf(lines(header, '2024-01-02,7,1'))).toEqual([holding(message)]);
});

test('--column maps, overrides and drops columns, and --security supplies one', async () => {
  const file = lines('Tag;Kurs;close;volume', '2024-01-02;7,5;1;2');
  const columns = { tag: 'date', Kurs: 'close', volume: '' };
  expect(await rowsOf(file, { columns, security: 'A' })).toEqual(['2024-01-02 A 7.5']);
});

test('a withdrawal needs and reads only the key', async () => {
  const keysOnly = true;
  expect(await rowsOf(lines('date,security,close', '2024-01-02,A,junk'), { keysOnly })).toEqual(['2024-01-02 A']);
  expect(await rowsOf(lines('ex_date,security,type', '2024-01-02,A,split'), { keysOnly })).toEqual([
    '2024-01-02 A split',
  ]);
  expect(await kindOf('security', 'A', { keysOnly })).toEqual(['securities']);
  expect(await kindOf('date,currency', '2024-01-02,EUR', { keysOnly })).toEqual(['fx']);
  expect(await errorsOf(lines('date,security', '2024-01-02,A'), { keysOnly })).toEqual([holding('--kind prices')]);
});
