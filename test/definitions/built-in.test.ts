import { loadDefinitions } from '../../src/formats/definitions/load-definitions';

test('the 19 indices have the source, currency, base, capping and hours that their rulebooks give', () => {
  const summaries = loadDefinitions([]).definitions.map(({ code, parent, currency, base, live, rules }) => {
    const { universe, capping } = rules;
    const method = capping && ('by' in capping ? `${capping.method}/${capping.by}` : capping.method);
    const parts = [
      code,
      parent ?? universe,
      currency,
      base.value,
      base.date,
      method,
      live && `${live.open}-${live.close}`,
    ];
    return parts.filter(Boolean).join(' ');
  });
  expect(summaries.sort()).toEqual([
    'ELE40 FTSE4GOOD_EUROPE EUR 5000 2001-06-29 single/line 08:00-16:30',
    'EO100 EOAS USD 1000 ladder/company 00:30-21:10',
    'EOAIM AIM_ALL_SHARE GBP 1000 ladder/line 08:00-16:30',
    'EOAP EOAS USD 1000 ladder/company 00:30-11:30',
    'EOAPXJ EOAS USD 1000 ladder/company 00:30-11:30',
    'EOAS GLOBAL_ALL_CAP USD 152 1999-09-22 00:30-21:10',
    'EOEE EOAS USD 1000 00:30-21:10',
    'EOEE50 EOEE USD 1000 ladder/company 00:30-21:10',
    'EOEU EOAS EUR 1000 ladder/company 08:00-16:30',
    'EOJP EOAS JPY 1000 ladder/company 00:30-06:45',
    'EORE EOAS USD 1000 00:30-21:10',
    'EORE50 EORE USD 1000 ladder/company 00:30-21:10',
    'EOUS EOAS USD 1000 ladder/company 14:30-21:10',
    'EOWP EOAS USD 1000 ladder/company 00:30-21:10',
    'EOWP30 EOWP USD 1000 ladder/company 00:30-21:10',
    'EOWT EOAS USD 1000 ladder/company 00:30-21:10',
    'EOWT30 EOWT USD 1000 ladder/company 00:30-21:10',
    'GRSII DEVELOPED_ALL_CAP_EX_KOREA USD 1000 aggregate/company',
    'R1GR50 RUSSELL_1000 USD 1000 tilt',
  ]);
});
