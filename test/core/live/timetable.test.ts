import { londonDay } from '../../../src/core/live/london-time';
import { type LiveIndex, officialHours } from '../../../src/core/live/timetable';
import { Calendar } from '../../../src/core/values/calendar';

function sessionAt(instant: string, lastDate: string, open = '08:00', calendar = new Calendar()) {
  const rules = { open, close: '16:30', holdAbove: '0.1' };
  const index = { rules, calendar, lastDate, nextDate: calendar.next(lastDate) } as LiveIndex;
  return officialHours(index, Date.parse(instant));
}

test.each([
  // The clocks went forward on Sunday 31 March 2024, and back on Sunday 27 October.
  ['2024-03-28T07:59:59Z', '2024-03-27', 'early'],
  ['2024-03-28T08:00:00Z', '2024-03-27', 'open'],
  ['2024-03-28T16:29:59Z', '2024-03-27', 'open'],
  ['2024-03-28T16:30:00Z', '2024-03-27', 'shut'],
  ['2024-04-01T06:59:59Z', '2024-03-29', 'early'],
  ['2024-04-01T07:00:00Z', '2024-03-29', 'open'],
  ['2024-10-25T15:30:00Z', '2024-10-24', 'shut'],
  ['2024-10-28T15:30:00Z', '2024-10-25', 'open'],
])('at %s, after the close of %s, an index of 08:00 to 16:30 is %s', (instant, lastDate, phase) => {
  expect(sessionAt(instant, lastDate).phase).toBe(phase);
});

test("in summer, Monday's 00:30 is still Sunday in UTC", () => {
  expect(sessionAt('2024-06-23T23:30:00Z', '2024-06-21', '00:30')).toEqual({ date: '2024-06-24', phase: 'open' });
});

test.each([
  ['2024-06-22T09:00:00Z', '2024-06-21', '2024-06-22 is not one of its calculation days.', undefined],
  ['2024-08-26T09:00:00Z', '2024-08-23', '2024-08-26 is not one of its calculation days.', undefined],
  ['2024-06-21T09:00:00Z', '2024-06-21', 'The official close of 2024-06-21 is published.', undefined],
  [
    '2024-08-27T09:00:00Z',
    '2024-08-22',
    'Its last close is of 2024-08-22. It cannot open until 2024-08-23 is calculated.',
    true,
  ],
])('at %s, after the close of %s, it is shut: %s', (instant, lastDate, reason, fault) => {
  expect(sessionAt(instant, lastDate, '08:00', new Calendar('GB'))).toMatchObject({ phase: 'shut', reason, fault });
});

test.each([
  ['2024-03-31', '2024-03-31T00:00:00Z', '2024-03-31T23:00:00Z'],
  ['2024-10-27', '2024-10-26T23:00:00Z', '2024-10-28T00:00:00Z'],
])('the day %s, when the clocks change, runs from %s to %s', (date, start, end) => {
  expect(londonDay(Date.parse(`${date}T12:00:00Z`))).toEqual({ date, start: Date.parse(start), end: Date.parse(end) });
});
