import { runOperation } from '../../src/api/run-operation';
import type { Access } from '../../src/services/snapshot/access';
import type { Sql } from '../../src/store/connection/database';

type Variables = Record<string, unknown>;

/** The whole response, as a client would parse it. */
export async function runQuery(
  store: Sql,
  text: string,
  variables?: Variables,
  access?: Access,
): Promise<{ data?: any; errors?: any[] }> {
  return JSON.parse(JSON.stringify(await runOperation(store, { text, variables, access })));
}

/** The response's data. Any error fails the test. */
export async function queryData(store: Sql, text: string, variables?: Variables, access?: Access): Promise<any> {
  const { data, errors } = await runQuery(store, text, variables, access);
  if (errors) throw new Error(`The query failed: ${JSON.stringify(errors, null, 2)}`);
  return data;
}
