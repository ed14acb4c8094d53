import type { FastifyReply } from 'fastify';

/** Gives the signal that fires if the client leaves before the whole response is sent. */
export function leavingOf({ raw }: FastifyReply): () => AbortSignal {
  let leaving: AbortController | undefined;
  return () => {
    if (!leaving) {
      leaving = new AbortController();
      if (raw.closed) leaving.abort();
      else raw.once('close', () => raw.writableFinished || leaving?.abort());
    }
    return leaving.signal;
  };
}
