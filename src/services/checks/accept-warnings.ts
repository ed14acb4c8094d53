import { WARNING_CODES } from '../../core/checks/finding';
import { UserError } from '../../core/errors';
import { writeAcceptances } from '../../store/checks/acceptances';
import type { Database } from '../../store/connection/database';
import { asWriter } from '../../store/connection/writer';
import { beginRevision, recordRevision } from '../../store/import/revisions';
import { type DataWarning, dataWarnings } from './data-warnings';
import { digestOf } from './warning-id';

export interface AcceptanceSummary {
  /** Undefined where each was already accepted with this note. */
  readonly revision?: number;
  readonly standing: readonly DataWarning[];
  /** The ids that no standing warning has, such as those of an import that --strict refused. */
  readonly ahead: readonly string[];
}

/**
 * Records, as a revision, that the data behind some warnings is right.
 * @param named Ids, or codes, each of which stands for its standing warnings that are not yet accepted.
 */
export async function acceptWarnings(
  database: Database,
  named: readonly string[],
  note: string,
  waiting?: () => void,
): Promise<AcceptanceSummary> {
  if (note.trim() === '') throw new UserError('BAD_USER_INPUT', 'The note is empty. Say why the data is right.');
  return asWriter(
    database,
    async (sql) => {
      const revision = await beginRevision(sql);
      const warnings = await dataWarnings(sql, { revision });
      const ids = new Set(named.flatMap((name) => idsOf(name, warnings)));
      const digests = [...ids].map((id) => digestOf(id)!);
      const written = await writeAcceptances(sql, revision, digests, note.trim());
      if (written > 0) await recordRevision(sql, revision, { action: 'accept', files: [] }, []);
      const standing = warnings.filter(({ id }) => ids.has(id));
      for (const { id } of standing) ids.delete(id);
      return { revision: written > 0 ? revision : undefined, standing, ahead: [...ids] };
    },
    waiting,
  );
}

function idsOf(name: string, warnings: readonly DataWarning[]): string[] {
  if (digestOf(name)) return [name.toLowerCase()];
  const ids = warnings.filter(({ code, acceptance }) => code === name && !acceptance).map(({ id }) => id);
  if (ids.length > 0) return ids;
  const cause = WARNING_CODES.some((code) => code === name)
    ? `No ${name} warning is waiting to be accepted.`
    : `"${name}" is not a warning's id or code.`;
  const remedy = 'Copy the id from `groundrules warnings`, or from the command that --strict stopped.';
  throw new UserError('UNKNOWN_WARNING', `${cause} ${remedy} Nothing was accepted.`);
}
