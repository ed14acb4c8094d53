/** SQL for the fact rows that stand at a revision. `revision` is a placeholder such as `$1`, or a number. */
export function atRevision(revision: string | number, alias?: string): string {
  return within('revision', revision, alias);
}

/** SQL for the result rows that stand at a publication. */
export function atPublication(publication: string | number, alias?: string): string {
  return within('publication', publication, alias);
}

function within(axis: string, point: string | number, alias?: string): string {
  const table = alias ? `${alias}.` : '';
  return `(${table}from_${axis} <= ${point} AND (${table}to_${axis} IS NULL OR ${table}to_${axis} > ${point}))`;
}
