import { earlier, later } from '../../core/values/date';
import type { Extent } from '../../services/serving/serving-store';

/** The sizes of the indices that a caller may read. A cost made from any others would tell of them. */
export class VisibleExtents {
  readonly all: readonly Extent[];
  private largest: Extent | undefined;

  constructor(
    readonly publication: number,
    extents: readonly Extent[],
    allowed?: ReadonlySet<string>,
  ) {
    this.all = allowed ? extents.filter((extent) => allowed.has(extent.code)) : extents;
  }

  /** An index as large as the largest in each respect, for where it is not known which one is meant. */
  get widest(): Extent {
    return (this.largest ??= widest(this.all));
  }

  of(code: unknown): Extent {
    return this.all.find((extent) => extent.code === code) ?? this.widest;
  }
}

function widest(extents: readonly Extent[]): Extent {
  const dates = extents.flatMap(({ firstDate, lastDate }) => (firstDate && lastDate ? [firstDate, lastDate] : []));
  const most = (size: (extent: Extent) => number): number => Math.max(0, ...extents.map(size));
  const monthly: Record<string, Record<string, number>> = {};
  for (const [rows, counts] of extents.flatMap((extent) => Object.entries(extent.monthly))) {
    const highest = (monthly[rows] ??= {});
    for (const [month, count] of Object.entries(counts)) highest[month] = Math.max(count, highest[month] ?? 0);
  }
  return {
    code: '',
    parent: null,
    firstDate: dates.length > 0 ? dates.reduce(earlier) : null,
    lastDate: dates.length > 0 ? dates.reduce(later) : null,
    firstPriced: extents[0]?.firstPriced,
    constituents: most((extent) => extent.constituents),
    restatements: most((extent) => extent.restatements),
    restatedDays: most((extent) => extent.restatedDays),
    monthly,
  };
}
