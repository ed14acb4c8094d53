import { UserError } from '../../core/errors';
import { release, type Standing } from '../../core/live/advance';
import { type LiveLevel, liveLevel } from '../../core/live/live-level';
import type { LiveState } from '../../core/live/live-state';
import type { TickBook } from '../../core/live/tick-book';
import type { Access } from '../snapshot/access';
import type { LiveService } from './live-service';

export const MAX_NOTE_LENGTH = 200;

export function releaseHold(live: LiveService, access: Access, code: string): Promise<LiveLevel> {
  return operate(live, access, code, release);
}

export function setIndicative(live: LiveService, access: Access, code: string, note: string): Promise<LiveLevel> {
  if (note.length > MAX_NOTE_LENGTH || /[\p{Cc}\p{Cs}]/u.test(note)) {
    throw new UserError('BAD_USER_INPUT', `note must be one line of at most ${MAX_NOTE_LENGTH} characters.`);
  }
  return operate(live, access, code, ({ state }) => ({ ...state, indicative: note }));
}

export function clearIndicative(live: LiveService, access: Access, code: string): Promise<LiveLevel> {
  return operate(live, access, code, ({ state }) => ({ ...state, indicative: undefined }));
}

/** To a limited key, another's index is one that does not exist. */
export function notLive(code: string): UserError {
  return new UserError(
    'NOT_LIVE',
    `There is no real-time index "${code}". It needs \`live\` hours in its definition, and a calculated close.`,
  );
}

async function operate(
  { writer }: LiveService,
  access: Access,
  code: string,
  change: (standing: Standing, book: TickBook) => LiveState,
): Promise<LiveLevel> {
  const changed = await writer.change(({ standings, book }) => {
    const standing = standings.find(({ index }) => index.code === code);
    if (!standing || access.indices?.has(code) === false) throw notLive(code);
    standing.state = change(standing, book);
    return standing;
  });
  return liveLevel(changed);
}
