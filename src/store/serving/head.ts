import type { Sql } from '../connection/database';

/** All that a server must know to be sure that what it remembers is still true. */
export interface Head {
  /** The newest publication; 0 before the first. */
  readonly publication: number;
  /** Tells this publication from one of the same number in another store. */
  readonly stamp: string;
  /** How many keys have ever been revoked. */
  readonly revocations: number;
}

const HEAD = `
SELECT coalesce(newest.id, 0) AS publication, concat(newest.id, '@', extract(epoch FROM newest.published_at)) AS stamp,
       revoked.count::integer AS revocations
FROM (SELECT count(*) FROM api_keys WHERE revoked_at IS NOT NULL) revoked
LEFT JOIN (SELECT id, published_at FROM publications ORDER BY id DESC LIMIT 1) newest ON true`;

export async function readHead(sql: Sql): Promise<Head> {
  const [head] = await sql.query<Head>(HEAD, [], 'head');
  return head as Head;
}
