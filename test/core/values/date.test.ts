import { addMonths, isIsoDate } from '../../../src/core/values/date';

test.each([
  ['2023-08-31', 6, '2024-02-29'],
  ['2024-02-29', 12, '2025-02-28'],
  ['2024-05-31', -6, '2023-11-30'],
])('%s and %d months is %s', (date, months, later) => expect(addMonths(date, months)).toBe(later));

test.each([
  ['2024-02-29', true],
  ['2023-02-29', false],
  ['2024-13-01', false],
  ['2024-1-01', false],
])('%s is a date: %s', (text, valid) => expect(isIsoDate(text)).toBe(valid));
