import { dateOrderOf, parseDate } from '../../../src/formats/cells/parse-date';
import { errorsOf, holding, lines, rowsOf } from '../read';

const days = (...dates: string[]) => lines('calendar;date', ...dates.map((date) => `GB;${date}`));

test.each([
  '2024-06-21 00:00:00+09:00',
  '2024-06-21T23:59:59.999Z',
  '2024/6/21',
  '21/06/24 5:35 PM',
  '21.06.2024 17:35 CEST',
  '21062024',
  'Friday, June 21st, 2024',
  '21JUN2024',
  '2024年6月21日',
  '45464.75',
])('%s is 21 June 2024', (text) => expect(parseDate(text, 'day-first')).toBe('2024-06-21'));

test.each([
  '2023-02-29',
  '2024-13-01',
  '0024-06-21',
  '2024-06',
  'June 2024',
  '2024',
  '21 Juny 2024',
  '2024-06-21 25:00',
  '2024-06-21x',
])('%s is no date', (text) => expect(parseDate(text, 'day-first')).toBeUndefined());

test('a format is taken in any usual notation', () => {
  const formats = ['DD/MM/YYYY', '%m/%d/%y', 'ymd', 'month-first', 'dd.MM.yyyy HH:mm'];
  expect(formats.map(dateOrderOf)).toEqual(['day-first', 'month-first', 'year-first', 'month-first', 'day-first']);
  expect(() => dateOrderOf('YYYY')).toThrow('"YYYY" is not a date format.');
});

test('the order is settled by a date far down the file', async () => {
  const early = Array(8000).fill('03/04/2024');
  expect((await rowsOf(days(...early, '13/04/2024')))[0]).toBe('GB 2024-04-03');
  expect((await rowsOf(days(...early, '04/13/2024')))[0]).toBe('GB 2024-03-04');
});

test('the order is never guessed', async () => {
  expect(await errorsOf(days('04/04/2024', '03/04/2024'))).toEqual([
    'file, line 3, column date: "03/04/2024" is ambiguous: it could be 2024-04-03 or 2024-03-04, and no other date in ' +
      'the file settles the order. Add --date-format DD/MM/YYYY or --date-format MM/DD/YYYY.',
  ]);
  expect(await rowsOf(days('03/04/2024'), { dateFormat: 'MM/DD/YYYY' })).toEqual(['GB 2024-03-04']);
});

test('a two-digit year could be at either end', async () => {
  expect(await errorsOf(days('24/01/15'))).toEqual([holding('it could be 2015-01-24 or 2024-01-15')]);
  expect(await rowsOf(days('24/01/15', '25/01/99'))).toEqual(['GB 2015-01-24', 'GB 1999-01-25']);
  expect(await rowsOf(days('24/01/15', '24-Jan-16'), { dateFormat: 'YY/MM/DD' })).toEqual([
    'GB 2024-01-15',
    'GB 2024-01-16',
  ]);
});

test('a column in two orders, or against the flag, is refused', async () => {
  expect(await errorsOf(days('13/04/2024', '04/14/2024'))).toEqual([
    holding('"04/14/2024" is not a date when read day-first, the order that "13/04/2024" on line 2 sets.'),
  ]);
  expect(await errorsOf(days('13/04/2024'), { dateFormat: 'mdy' })).toEqual([
    holding('the order that --date-format sets'),
  ]);
});

test('9999-12-31 ends no membership, and is no date elsewhere', async () => {
  expect(await rowsOf(lines('universe,security,from,to', 'U,A,2024-01-02,9999-12-31'))).toEqual(['U A 2024-01-02 -']);
  expect(await errorsOf(days('9999-12-31'))).toEqual([holding('is not a date')]);
});
