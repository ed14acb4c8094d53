import { earlier, later } from '../../core/values/date';
import { Extent, type Measures, type MonthlyCounts } from '../../services/serving/extents';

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

type Value = Measures[keyof Measures] | undefined;

function widest(extents: readonly Extent[]): Extent {
  const dates = extents.flatMap(({ firstDate, lastDate }) => (firstDate && lastDate ? [firstDate, lastDate] : []));
  const [first, last] = dates.length > 0 ? [dates.reduce(earlier), dates.reduce(later)] : [null, null];
  const highest = new Map<keyof Measures, Value>();
  return new Extent('', undefined, first, last, (name) => {
    if (!highest.has(name)) highest.set(name, highestOf(extents.map((extent) => extent.measure(name))));
    return highest.get(name) as Measures[typeof name] | undefined;
  });
}

/** Counts by month are compared month by month. A date is the same for every index. */
function highestOf(values: readonly Value[]): Value {
  const [some] = values;
  if (typeof some === 'number') return Math.max(...values.map((value) => Number(value ?? 0)));
  if (!some || typeof some === 'string') return some;
  const highest: Record<string, number> = {};
  for (const counts of values as readonly (MonthlyCounts | undefined)[]) {
    for (const month in counts) highest[month] = Math.max(counts[month] ?? 0, highest[month] ?? 0);
  }
  return highest;
}
