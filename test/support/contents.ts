import { deserialize } from 'node:v8';
import { inflateSync } from 'node:zlib';
import type { Sql } from '../../src/store/connection/database';

/** A count and a digest of the rows of each table. `without` names columns to leave out, such as times. */
export async function contentsOf(sql: Sql, without: string[] = []): Promise<Record<string, string>> {
  const tables = await sql.query<{ name: string }>(
    `SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public' ORDER BY 1`,
  );
  const contents: Record<string, string> = {};
  for (const { name } of tables) {
    const [row] = await sql.query<{ digest: string }>(
      `SELECT count(*) || ' rows ' || coalesce(md5(string_agg(digest, '' ORDER BY digest COLLATE "C")), '') AS digest
       FROM (SELECT md5((to_jsonb(t) - $1::text[])::text) AS digest FROM "${name}" t) AS digests`,
      [name === 'migrations' ? ['id'] : without],
    );
    contents[name] = row!.digest;
  }
  return contents;
}

/** The facts and results, whoever made them and when. V8 can write one saved state in several ways, so those are read. */
export async function historyOf(sql: Sql) {
  const contents = Object.entries(await contentsOf(sql, ['created_at', 'published_at', 'made_by', 'state']));
  const saved = await sql.query<{ state: Buffer }>('SELECT state FROM checkpoints ORDER BY owner, date');
  return {
    tables: contents.filter(([table]) => !/^(queue_|budgets|api_keys|webhooks)/.test(table)),
    checkpoints: saved.map(({ state }) => deserialize(inflateSync(state))),
  };
}
