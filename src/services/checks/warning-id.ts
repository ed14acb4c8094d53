import { createHash } from 'node:crypto';
import { DIGEST_LENGTH } from '../../store/checks/warnings';

const CHECK_LENGTH = 2;

/** A warning can be accepted before it is stored, so only check digits can tell a mistyped id. */
export function idOf(digest: string): string {
  return digest + createHash('sha256').update(digest).digest('hex').slice(0, CHECK_LENGTH);
}

/** Undefined for what is no warning's id. */
export function digestOf(id: string): string | undefined {
  const digest = id.toLowerCase().slice(0, DIGEST_LENGTH);
  return idOf(digest) === id.toLowerCase() ? digest : undefined;
}
