import { UserError } from '../../../core/errors';
import type { LiveService } from '../../../services/live/live-service';
import type { Context, ServerContext } from '../../context';

/** There is no live service under `groundrules query`, or on a thread for heavy work. */
export type LiveContext = Context & Partial<ServerContext>;

export function serviceOf({ live }: LiveContext): LiveService {
  if (live) return live;
  throw new UserError('NEEDS_SERVER', 'This needs a server. Start one with "groundrules serve", and send it there.');
}

/** The gateway has checked the same. This holds for any other way to the schema. */
export function serviceToWrite(context: LiveContext): LiveService {
  const live = serviceOf(context);
  if (context.access.scope !== 'read') return live;
  throw new UserError('FORBIDDEN', 'This needs a key made with "--scope write".');
}
