import { UserError } from '../errors';
import type { Standing } from './advance';
import type { TickBatch } from './check-ticks';
import { EVERY_INDEX, type TickBook } from './tick-book';

export interface TickReceipt {
  taken: number;
  late: number;
  unused: number;
  readonly warnings: readonly string[];
}

/**
 * Books the ticks that some index can use.
 *
 * @param only The sender's own indices, if it is limited. Its ticks move no others, even where they hold the same line.
 */
export function takeTicks(
  batch: TickBatch,
  standings: readonly Standing[],
  book: TickBook,
  only?: ReadonlySet<string>,
): TickReceipt {
  const own = standings.filter(({ index }) => only?.has(index.code) ?? true);
  const taking = own.filter(({ basket }) => basket);
  if (taking.length === 0) throw noneOpen(own);
  const receipt = { taken: 0, late: 0, unused: 0, warnings: own.filter(({ session }) => session.fault).map(why) };
  for (const tick of [...batch.prices, ...batch.rates]) {
    const uses = ({ basket }: Standing): boolean => basket?.uses(tick) ?? false;
    if (!taking.some(uses)) {
      receipt.unused++;
      continue;
    }
    const audiences = only ? taking.filter(uses).map(({ index }) => index.code) : [EVERY_INDEX];
    if (audiences.map((audience) => book.offer(audience, tick)).includes(true)) receipt.taken++;
    else receipt.late++;
  }
  return receipt;
}

function noneOpen(standings: readonly Standing[]): UserError {
  const causes = standings.length > 0 ? standings.map(why) : ['No index with `live` hours has been calculated.'];
  return new UserError('NO_OPEN_INDEX', ['No index is taking ticks, so none was taken.', ...causes].join('\n'));
}

function why({ index, session }: Standing): string {
  return `${index.code}: ${session.reason}`;
}
