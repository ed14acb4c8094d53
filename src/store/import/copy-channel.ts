import { PassThrough } from 'node:stream';
import { copyIn } from '../connection/copy';
import type { Transaction } from '../connection/database';

const MAX_BYTES_AHEAD = 4 << 20;

/** Keeps one COPY open, so that the server writes one batch while the next is being parsed. */
export class CopyChannel {
  private open?: { target: string; stream: PassThrough; done: Promise<void> };

  constructor(private readonly transaction: Transaction) {}

  async write(target: string, rows: string | Buffer): Promise<void> {
    if (this.open?.target !== target) await this.finish();
    const { stream, done } = (this.open ??= this.start(target));
    if (stream.destroyed) return done;
    if (stream.write(rows)) return;
    // A stream that fails closes without draining, and the next write or finish reports why.
    await new Promise<void>((resume) => {
      const settle = (): void => {
        stream.off('drain', settle).off('close', settle);
        resume();
      };
      stream.on('drain', settle).on('close', settle);
    });
  }

  /** Frees the connection for other statements. */
  async finish(): Promise<void> {
    const { open } = this;
    this.open = undefined;
    open?.stream.end();
    await open?.done;
  }

  private start(target: string): NonNullable<CopyChannel['open']> {
    const stream = new PassThrough({ highWaterMark: MAX_BYTES_AHEAD });
    const done = copyIn(this.transaction, target, stream);
    // Nothing awaits it until the next call, which is too late to count as handling it.
    done.catch(() => undefined);
    return { target, stream, done };
  }
}
