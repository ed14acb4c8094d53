import type { Definition } from '../../../core/definition/definition';
import { ENGINE_VERSION } from '../../../core/engine/engine';
import { UserError } from '../../../core/errors';
import { Calendar } from '../../../core/values/calendar';
import { ancestorsFirst } from '../../../formats/definitions/ancestry';
import { resolvedBuiltIns } from '../../../formats/definitions/resolved-built-ins';
import { describeProblem } from '../../../formats/records';
import { readUnchangedDefinitions } from '../../../store/calculation/versions';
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
  const ready = await alreadyResolved(sql, revision, sources.length);
  if (ready) return familiesOf(ready);
  const { loadDefinitions } = await import('../../../formats/definitions/load-definitions.js');
  const { definitions, problems } = loadDefinitions(sources);
  if (problems.length > 0) throw new UserError('BAD_DEFINITION', problems.map(describeProblem).join('\n'));
  return familiesOf(definitions);
}

/** Reading and checking YAML is much of an evening's work, so it is skipped while every definition is as last published. */
async function alreadyResolved(sql: Sql, revision: number, stored: number): Promise<Definition[] | undefined> {
  const builtIns = resolvedBuiltIns();
  if (!builtIns || stored === 0) return builtIns;
  const published = await readUnchangedDefinitions(sql, revision, ENGINE_VERSION);
  // An upgrade can change a built-in one with no revision.
  const mayExtendBuiltIn = ({ source }: Definition): boolean =>
    source.includes('extends') && builtIns.some(({ code }) => source.includes(code));
  if (published.length < stored || published.some(mayExtendBuiltIn)) return undefined;
  return ancestorsFirst(new Map([...builtIns, ...published].map((definition) => [definition.code, definition])));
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
