import type { Reason } from '../../core/engine/results';
import type { IsoDate } from '../../core/values/date';
import type { DecimalText } from '../../core/values/decimal';
import { weightOn } from '../analysis/weight-history';
import { holdingsOn } from '../compositions/holdings';
import { IndexFeature, listIndices } from '../indices/list-indices';
import { explain, type Explanation } from '../reviews/explain';
import type { PublishedIndex } from '../snapshot/snapshot';
import { type DescribedSecurity, Directory } from './directory';

export interface Standing {
  readonly index: PublishedIndex;
  readonly date: IsoDate;
  readonly member: boolean;
  readonly reason?: Reason;
  /** The index whose rule that is: this one, or the highest above it that leaves the line out. */
  readonly decidedBy: PublishedIndex;
  readonly weight: () => Promise<DecimalText | undefined>;
  readonly otherLines: () => Promise<DescribedSecurity[]>;
}

type Explained = Explanation & { readonly index: PublishedIndex };

/** A line's place in every index that had launched, by code. It tells nothing that `explain` and `composition` do not. */
export async function standingsOf(security: DescribedSecurity, asOf?: IsoDate | null): Promise<Standing[]> {
  const indices = await listIndices(security.snapshot, { having: IndexFeature.CONSTITUENTS });
  const answers = await Promise.all(indices.map((index) => explain(index, security.securityId, asOf)));
  const explained = new Map<string | undefined, Explained>();
  indices.forEach((index, at) => answers[at] && explained.set(index.code, { ...answers[at], index }));

  const deciding = (own: Explained): Explained => {
    const parent = explained.get(own.index.definition.parent);
    return !own.member && parent?.date === own.date && !parent.member ? deciding(parent) : own;
  };
  return [...explained.values()].map((own) => {
    const { index, date, member } = own;
    const decider = deciding(own);
    return {
      index,
      date,
      member,
      reason: decider.reasons[0],
      decidedBy: decider.index,
      weight: () => weightOn(index, security.securityId, date),
      otherLines: () => otherLinesIn(own),
    };
  });
}

async function otherLinesIn({ index, date, security }: Explained): Promise<DescribedSecurity[]> {
  const [holdings, directory] = await Promise.all([holdingsOn(index, date), Directory.of(index)]);
  return holdings
    .map((holding) => holding.security)
    .filter((id) => id !== security.securityId && directory.profile(id, date).company === security.companyId)
    .map((id) => directory.describe(id, date));
}
