import { Calendar } from '../../../src/core/values/calendar';
import { scheduledDay } from '../../../src/core/values/schedule';

// September 2023 begins on a Friday, and has five of them.
test.each([
  ['first friday', '2023-09-01'],
  ['third friday', '2023-09-15'],
  ['fourth friday', '2023-09-22'],
  ['last friday', '2023-09-29'],
  ['first monday', '2023-09-04'],
  ['wednesday before first friday', '2023-08-30'],
  ['friday before first friday', '2023-08-25'],
  ['25 days before third friday', '2023-08-21'],
  ['month end', '2023-09-29'],
  ['previous month end', '2023-08-31'],
  [['wednesday before first friday', 'previous month end'], '2023-08-31'],
])('%s is %s', (rule, date) => {
  expect(scheduledDay(rule, { year: 2023, month: 9 }, new Calendar())).toBe(date);
});

test('a loaded holiday extends the built-in ones, and a date moves back over both', () => {
  const calendar = new Calendar('GB', ['2023-08-29', '2023-08-30', '2023-08-31']);
  expect(scheduledDay('previous month end', { year: 2023, month: 9 }, calendar)).toBe('2023-08-25');
});
