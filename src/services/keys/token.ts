import { createHash, randomBytes } from 'node:crypto';

const ID_BYTES = 6;
const SECRET_BYTES = 24;
const TOKEN = /^gr_([0-9a-f]{12})_[0-9a-f]{48}$/;

/** A token carries its key's id, so that one found in the wrong place can be revoked as it stands. */
export function newToken(): { id: string; token: string } {
  const id = randomBytes(ID_BYTES).toString('hex');
  return { id, token: `gr_${id}_${randomBytes(SECRET_BYTES).toString('hex')}` };
}

/** Undefined if the text is not shaped like a token. */
export function keyIdOf(token: string): string | undefined {
  return TOKEN.exec(token)?.[1];
}

/** The secret is 192 random bits, so a fast hash is enough: there is nothing to guess. */
export function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}
