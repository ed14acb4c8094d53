import type { Currency } from '../../core/values/currency';
import {
  type LevelMove,
  type MemberMove,
  readLevelMoves,
  readMemberMoves,
  readRestatedMembers,
} from '../../store/calculation/outlook';
import type { Sql } from '../../store/connection/database';
import type { Job } from './plan';

export type { MemberMove };

const DAYS_SHOWN = 5;

/** What a publication would add to one index. */
export interface Outlook {
  readonly code: string;
  readonly currency: Currency;
  /** The last few of its `newDays`. */
  readonly levels: readonly LevelMove[];
  readonly newDays: number;
  /** After the last day published. An index's first calculation lists none. */
  readonly moves: readonly MemberMove[];
  /** How the constituents of the last day published come out differently. */
  readonly restatedMembers: readonly MemberMove[];
}

/** It reads what the job has written to a publication that is still in the making. */
export async function outlookOf(sql: Sql, publication: number, { family, version }: Job): Promise<Outlook> {
  const { code, currency } = family.definition;
  const publishedTo = version?.lastDate ?? null;
  const { levels, total } = await readLevelMoves(sql, code, currency, publishedTo, publishedTo ? DAYS_SHOWN : 1);
  const moves = publishedTo ? await readMemberMoves(sql, code, publishedTo) : [];
  const restatedMembers = publishedTo ? await readRestatedMembers(sql, publication, code, publishedTo) : [];
  return { code, currency, levels, newDays: total, moves, restatedMembers };
}
