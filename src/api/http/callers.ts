import { LRUCache } from 'lru-cache';
import { findKey } from '../../services/keys/find-key';
import type { Head } from '../../services/serving/head-watcher';
import type { Database } from '../../services/serving/serving-store';
import type { Access } from '../../services/snapshot/access';
import type { Account } from '../limits/budgets';
import { Refusal } from '../limits/refusal';
import type { Settings } from './settings';

const KEYS_KEPT = 10_000;
/** A revocation is seen at once. This bounds how long a key outlives any other change, such as a restored store. */
const KEY_KEPT_MS = 10_000;

export interface Caller {
  /** Undefined for one who reads without a key. */
  readonly keyId?: string;
  readonly access: Access;
  /** Equal for callers who get the same answers. */
  readonly scope: string;
  readonly account: Account;
}

export function needsKey(message: string): Refusal {
  return new Refusal(401, 'UNAUTHENTICATED', message, { headers: { 'www-authenticate': 'Bearer' } });
}

/** The token of an Authorization header. Another scheme is taken to be a proxy's business. */
export function bearerToken(authorization: string | undefined): string | undefined {
  const match = /^bearer\b(.*)$/i.exec(authorization ?? '');
  if (match) return match[1]?.trim();
  if (authorization?.startsWith('gr_')) throw needsKey('Put "Bearer " before the key in the Authorization header.');
  return undefined;
}

export class Callers {
  private readonly known = new LRUCache<string, { caller: Caller; revocations: number }>({
    max: KEYS_KEPT,
    ttl: KEY_KEPT_MS,
  });

  constructor(
    private readonly primary: Database,
    private readonly settings: Settings,
  ) {}

  /** A wrong key is refused even where none is needed, so that its holder finds out. */
  async identify(token: string | undefined, address: string, { revocations }: Head): Promise<Caller> {
    if (token === undefined) return this.anonymous(address);
    const known = this.known.get(token);
    if (known?.revocations === revocations) return known.caller;
    const key = await findKey(this.primary, token);
    if (!key) throw needsKey('The key is unknown or revoked. Ask the operator for a new one.');
    const caller = {
      keyId: key.id,
      access: { scope: key.scope, indices: key.indices ? new Set(key.indices) : undefined, sourceData: key.sourceData },
      scope: JSON.stringify([key.scope, key.indices, key.sourceData]),
      account: { id: key.id, budget: this.settings.limits.budget },
    };
    this.known.set(token, { caller, revocations });
    return caller;
  }

  private anonymous(address: string): Caller {
    const { keysRequired, loopback, limits } = this.settings;
    if (keysRequired) throw needsKey('This server needs a key. Send the header "Authorization: Bearer KEY".');
    const account = {
      id: `from ${address}`,
      budget: loopback && !this.settings.public ? limits.localBudget : limits.budget,
    };
    return { access: { scope: 'read' }, scope: 'anonymous', account };
  }
}
