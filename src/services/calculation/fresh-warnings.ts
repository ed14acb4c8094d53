import type { Sql } from '../../store/connection/database';
import { inTurn } from '../checks/in-turn';
import { type IndexDataWarnings, warningsOnIndices } from '../checks/warnings-on-indices';
import type { Job } from './plan';

/**
 * The standing data warnings that touch these indices' constituents, less those that touched them as last published.
 * So each is told once, and an evening that adds none is silent.
 */
export async function freshWarnings(
  sql: Sql,
  publication: number,
  revision: number,
  jobs: readonly Job[],
): Promise<IndexDataWarnings[]> {
  const byCode = new Map(jobs.map((job) => [job.family.definition.code, job]));
  return (await warningsOnIndices(inTurn(sql), publication, revision, [...byCode.keys()])).flatMap(
    ({ code, warnings }) => {
      const { family, version } = byCode.get(code) as Job;
      const told = version?.lastDate && version.definitionHash === family.hash ? version : undefined;
      const fresh = warnings.filter(
        (warning) =>
          !told ||
          warning.revision > told.revision ||
          (warning.date !== undefined && warning.weightDate > told.calculatedTo),
      );
      return fresh.length > 0 ? [{ code, warnings: fresh }] : [];
    },
  );
}
