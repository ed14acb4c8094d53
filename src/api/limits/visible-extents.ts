import type { Extent } from '../../services/serving/serving-store';
import { widest } from './existing-rows';

/** The sizes of the indices that a caller may read. A cost made from any others would tell of them. */
export class VisibleExtents {
  readonly all: readonly Extent[];
  private largest: Extent | undefined;

  constructor(extents: readonly Extent[], allowed?: ReadonlySet<string>) {
    this.all = allowed ? extents.filter((extent) => allowed.has(extent.code)) : extents;
  }

  get widest(): Extent {
    return (this.largest ??= widest(this.all));
  }

  of(code: unknown): Extent {
    return this.all.find((extent) => extent.code === code) ?? this.widest;
  }
}
