import type { Reason } from '../../core/engine/results';
import { addDays, type IsoDate } from '../../core/values/date';
import { compareText, groupBy } from '../../core/values/order';
import { type MembershipChangeRow, readMembershipChanges } from '../../store/changes/changes';
import { lastOnOrBefore } from '../snapshot/last-on-or-before';
import type { PublishedIndex, Snapshot } from '../snapshot/snapshot';
import type { DescribedSecurity } from './directory';

/** An unbroken run of closes at which an index held a line. */
export interface Spell {
  readonly index: PublishedIndex;
  readonly from: IsoDate;
  readonly to?: IsoDate;
  readonly joinReason: Reason;
  readonly leaveReason?: Reason;
}

/** Oldest first, then by index. */
export function membershipsOf({ snapshot, securityId }: DescribedSecurity): Promise<Spell[]> {
  return snapshot.load(loadMemberships, securityId);
}

async function loadMemberships(snapshot: Snapshot, securities: readonly string[]): Promise<Spell[][]> {
  const indices = await snapshot.visible.indices();
  const codes = indices.map(({ code }) => code);
  const rows = await readMembershipChanges(snapshot.sql, snapshot.publication, [...new Set(securities)], codes);
  const byIndex = groupBy(rows, ({ code }) => code);
  const spells = new Map(securities.map((security): [string, Spell[]] => [security, []]));
  for (const index of indices) {
    const closed = byIndex.get(index.code)?.filter(({ date }) => index.lastDate && date <= index.lastDate);
    if (!closed) continue;
    const days = await index.days();
    for (const [security, changes] of groupBy(closed, (row) => row.security)) {
      spells.get(security)?.push(...spellsIn(index, days, changes));
    }
  }
  return securities.map((security) => (spells.get(security) ?? []).sort((a, b) => compareText(a.from, b.from)));
}

function spellsIn(index: PublishedIndex, days: readonly IsoDate[], changes: readonly MembershipChangeRow[]): Spell[] {
  const spells: Spell[] = [];
  let open: Spell | undefined;
  // A line can leave and come back at one open, or the reverse, so only its last change of a day counts.
  for (const change of new Map(changes.map((each) => [each.date, each])).values()) {
    if (change.joins) {
      open ??= { index, from: change.date, joinReason: index.reason(change) };
    } else if (open) {
      const to = days[lastOnOrBefore(days, addDays(change.date, -1))];
      spells.push({ ...open, to, leaveReason: index.reason(change) });
      open = undefined;
    }
  }
  return open ? [...spells, open] : spells;
}
