import type { GraphQLField } from 'graphql';
import { Extensions } from 'type-graphql';
import type { Extent } from '../../services/serving/extents';
import type { VisibleExtents } from './visible-extents';

export type Arguments = Readonly<Record<string, unknown>>;

/** A number, or a way to work one out. `index` is the index that the field is under, or else the largest. */
export type Estimate = number | ((args: Arguments, index: Extent, all: VisibleExtents) => number);

export interface FieldCost {
  /** The work of resolving the field once, beyond its answer. One unit is the work of serving one value. */
  readonly price?: Estimate;
  /** How many rows a list or a connection has, before `first`. */
  readonly rows?: Estimate;
}

export interface FieldMarks {
  readonly cost?: FieldCost;
  readonly volatile?: boolean;
  readonly heavy?: (args: Arguments) => boolean;
}

/** Declares what a field costs, where the defaults would be far out: `@Cost({ price: 50_000 })`. */
export function Cost(cost: FieldCost): ReturnType<typeof Extensions> {
  return Extensions({ cost } satisfies FieldMarks);
}

/** Marks a field whose answer can change between publications. An operation that selects it gets no cache or ETag. */
export function Volatile(): ReturnType<typeof Extensions> {
  return Extensions({ volatile: true } satisfies FieldMarks);
}

/** Marks a field that calculates, with any arguments or with some. An operation that selects it runs on another thread. */
export function Heavy(heavy: (args: Arguments) => boolean = () => true): ReturnType<typeof Extensions> {
  return Extensions({ heavy } satisfies FieldMarks);
}

export function marksOf(field: GraphQLField<unknown, unknown>): FieldMarks {
  return field.extensions as FieldMarks;
}
