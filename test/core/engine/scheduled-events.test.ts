import { scheduledEvents } from '../../../src/core/engine/scheduled-events';
import { Calendar } from '../../../src/core/values/calendar';
import { familyOf } from '../../support/engine';

/** A year's events, as kind, cut-off, price date and effective date. */
function timetable(code: string, year: number) {
  const definition = familyOf(code).at(-1)!;
  const events: string[] = [];
  for (const event of scheduledEvents(definition, new Calendar(definition.calendar), `${year}-01-01`)) {
    if (event.period.year > year) break;
    const dates = [event.cutOff, event.priceDate, event.effective].map((date) => date?.slice(5) ?? '-');
    events.push([event.kind, ...dates].join(' '));
  }
  return events;
}

const UNCAPPED = ['REVIEW 05-27 - 06-24', 'REVIEW 11-25 - 12-23'];
const [JUNE, DECEMBER] = ['REVIEW 05-27 06-14 06-24', 'REVIEW 11-25 12-13 12-23'];

test.each([
  ['EOAS EORE EOEE', UNCAPPED],
  [
    'EO100 EOWT EOWT30 EOWP EOWP30 EORE50 EOEE50 EOUS EOAP EOAPXJ EOJP EOEU',
    ['CAPPING 03-08 03-08 03-18', JUNE, 'CAPPING 09-13 09-13 09-23', DECEMBER],
  ],
  ['ELE40', [JUNE, DECEMBER]],
  [
    'EOAIM',
    ['CAPPING 03-15 03-15 03-18', 'REVIEW 05-31 06-21 06-24', 'CAPPING 09-20 09-20 09-23', 'REVIEW 11-29 12-20 12-23'],
  ],
  [
    'R1GR50',
    [
      'EXCLUSION_CHECK 02-29 - 03-18',
      'REVIEW 05-31 05-31 07-01',
      'EXCLUSION_CHECK 08-30 - 09-23',
      'REVIEW 11-29 11-29 12-23',
    ],
  ],
  [
    'GRSII',
    [
      'REVIEW 02-29 03-08 03-18',
      'EXCLUSION_CHECK 05-31 - 06-24',
      'CAPPING 06-14 06-14 06-24',
      'REVIEW 09-04 09-13 09-23',
      'EXCLUSION_CHECK 11-29 - 12-23',
      'CAPPING 12-13 12-13 12-23',
    ],
  ],
])('2024 for %s', (codes, events) => {
  for (const code of codes.split(' ')) expect([code, timetable(code, 2024)]).toEqual([code, events]);
});

test.each([
  ['Good Friday', 2008, 'CAPPING 03-20 03-20 03-25'],
  ['the spring bank holiday', 2021, 'REVIEW 05-28 06-18 06-21'],
  ['the state funeral', 2022, 'CAPPING 09-16 09-16 09-20'],
])('EOAIM’s dates step round %s of %d', (_, year, event) => {
  expect(timetable('EOAIM', year)).toContain(event);
});
