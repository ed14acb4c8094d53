import { createHash } from 'node:crypto';

const MAX_LINE_BYTES = 40;

/** Takes exact pieces from a stream, and keeps a digest of them. Throws SyntaxError where the piece is not there. */
export class ByteReader {
  private held: Buffer = Buffer.alloc(0);
  private readonly hash = createHash('sha256');

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  /** A line of words and a number. */
  async line(): Promise<[string, number]> {
    await this.fill(MAX_LINE_BYTES);
    const match = /^([a-z0-9 ]+) (\d+)\n/.exec(this.held.toString('latin1', 0, MAX_LINE_BYTES));
    if (!match) throw new SyntaxError('Expected a frame');
    await this.bytes(match[0].length);
    return [match[1] ?? '', Number(match[2])];
  }

  async bytes(length: number): Promise<Buffer> {
    if (!(await this.fill(length))) throw new SyntaxError('Expected more bytes');
    const piece = this.held.subarray(0, length);
    this.held = this.held.subarray(length);
    this.hash.update(piece);
    return piece;
  }

  async atEnd(): Promise<boolean> {
    return !(await this.fill(1));
  }

  digest(): string {
    return this.hash.copy().digest('hex');
  }

  private async fill(length: number): Promise<boolean> {
    while (this.held.length < length) {
      const next = await this.chunks.next();
      if (next.done) return false;
      this.held = Buffer.concat([this.held, next.value]);
    }
    return true;
  }
}
