import { UserError } from '../../../core/errors';
import { Calendar } from '../../../core/values/calendar';
import { resolvedBuiltIns } from '../../../formats/definitions/resolved-built-ins';
import { describeProblem } from '../../../formats/records';
import type { Sql } from '../../../store/connection/database';
import { definitionSources } from '../../../store/import/definition-sources';
import { readCalendar } from '../../../store/securities/market';
import { familiesOf, type Family } from './family';

/** Every index that is defined at a revision, built in or imported. */
export async function readFamilies(sql: Sql, revision: number): Promise<Map<string, Family>> {
  const sources = [...(await definitionSources(sql, revision))].map(([code, text]) => ({
    file: `the stored definition of ${code}`,
    text,
  }));
  const ready = sources.length === 0 && resolvedBuiltIns();
  if (ready) return familiesOf(ready);
  const { loadDefinitions } = await import('../../../formats/definitions/load-definitions.js');
  const { definitions, problems } = loadDefinitions(sources);
  if (problems.length > 0) throw new UserError('BAD_DEFINITION', problems.map(describeProblem).join('\n'));
  return familiesOf(definitions);
}

/** Gives the calendar of any name, such as an exchange's code. One that is neither loaded nor built in has no holidays. */
export async function readCalendars(
  sql: Sql,
  revision: number,
  loaded: readonly string[],
): Promise<(name: string) => Calendar> {
  const calendars = new Map<string, Calendar>();
  for (const name of loaded) calendars.set(name, await readCalendar(sql, revision, name));
  return (name) => {
    if (!calendars.has(name)) calendars.set(name, new Calendar(name));
    return calendars.get(name) as Calendar;
  };
}
