import type { Sql } from '../../store/connection/database';
import { type ActiveKey, findActiveKey } from '../../store/keys/find-active-key';
import { hashOf, keyIdOf } from './token';

/** The key that a token opens, unless it is unknown or revoked. */
export async function findKey(sql: Sql, token: string): Promise<ActiveKey | undefined> {
  return keyIdOf(token) === undefined ? undefined : findActiveKey(sql, hashOf(token));
}
