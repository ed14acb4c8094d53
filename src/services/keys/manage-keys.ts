import { UserError } from '../../core/errors';
import type { Sql } from '../../store/connection/database';
import type { Store } from '../../store/connection/open-store';
import type { ApiKey, KeyScope } from '../../store/keys/api-key';
import { publishedCodes, withKeyRepository } from '../../store/keys/key-repository';
import { hashOf, keyIdOf, newToken } from './token';

export type Key = Omit<ApiKey, 'hash'>;

export interface KeyRequest {
  readonly name?: string;
  readonly scope?: KeyScope;
  /** Left out, the key reads every index. */
  readonly indices?: readonly string[];
  /** Lets a key with `indices` read its securities' prices, events and ESG data. */
  readonly sourceData?: boolean;
}

/** The token is returned once and cannot be recovered. */
export async function createKey(store: Store, request: KeyRequest = {}): Promise<{ id: string; token: string }> {
  if (request.indices?.length === 0) {
    throw new UserError('BAD_KEY', 'The list of indices is empty. Name at least one, or leave the list out for all.');
  }
  if (request.scope === 'admin' && request.indices) {
    throw new UserError(
      'BAD_KEY',
      'An admin key changes data that all indices share, so it cannot be limited to some.',
    );
  }
  const { id, token } = newToken();
  await withKeyRepository(store, (keys) =>
    keys.insert({
      id,
      hash: hashOf(token),
      name: request.name ?? null,
      scope: request.scope ?? 'read',
      indices: request.indices ? [...new Set(request.indices)].sort() : null,
      sourceData: request.sourceData ?? false,
    }),
  );
  return { id, token };
}

/** Oldest first, revoked ones included. */
export function listKeys(store: Store): Promise<Key[]> {
  return withKeyRepository(store, (keys) => keys.find({ order: { createdAt: 'ASC' } }));
}

/** `reference` is the key's id, its token, or a name that only one active key has. Revoking twice changes nothing. */
export function revokeKey(store: Store, reference: string): Promise<Key> {
  return withKeyRepository(store, async (keys) => {
    const key = chooseKey(await keys.find(), keyIdOf(reference) ?? reference);
    if (!key.revokedAt) await keys.update(key.id, { revokedAt: () => 'clock_timestamp()' });
    return keys.findOneByOrFail({ id: key.id });
  });
}

function chooseKey(keys: readonly Key[], idOrName: string): Key {
  const identified = keys.find((key) => key.id === idOrName);
  if (identified) return identified;
  const named = keys.filter((key) => key.name === idOrName && !key.revokedAt);
  if (named.length > 1) {
    const ids = named.map((key) => key.id).join(', ');
    throw new UserError(
      'AMBIGUOUS_KEY',
      `${named.length} keys are named "${idOrName}". Give one of their ids: ${ids}.`,
    );
  }
  if (named[0]) return named[0];
  throw new UserError('UNKNOWN_KEY', `No active key has the id or name "${idOrName}". See "groundrules keys list".`);
}

/** A key may be made before its index is, but a code that names nothing is more often a slip. */
export async function unpublishedIndices(sql: Sql, codes: readonly string[]): Promise<string[]> {
  const published = await publishedCodes(sql);
  return codes.filter((code) => !published.has(code));
}
