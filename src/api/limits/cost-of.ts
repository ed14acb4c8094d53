import { getNamedType, getNullableType, type GraphQLNamedType, isListType } from 'graphql';
import type { Extent } from '../../services/serving/extents';
import { derivesLevels } from './count-levels';
import { existingRows, indexOf, type Scope } from './existing-rows';
import { type Estimate, marksOf } from './field-marks';
import { InputSizes } from './input-sizes';
import type { Step } from './plan-operation';
import type { VisibleExtents } from './visible-extents';

/** Generous averages. The introspection query that tools send stays far below the limit, and many copies of it do not. */
const AVERAGE_ROWS: Readonly<Record<string, number>> = {
  fields: 10,
  directives: 10,
  locations: 5,
  enumValues: 3,
  args: 1,
  inputFields: 1,
  interfaces: 1,
  possibleTypes: 1,
};

function introspectionRows({ parent, field }: Step, typeCount: number): number | undefined {
  if (!parent.name.startsWith('__')) return undefined;
  return field.name === 'types' ? typeCount : AVERAGE_ROWS[field.name];
}

/** For a list that nothing here counts and that declares no size. */
const USUAL_LIST = 10;
/** A long alias is written out in every row, and a long argument may come back in the answer. */
const CHARACTERS_A_NAME = 32;
const CHARACTERS_A_VALUE = 256;
/** These take decimal arithmetic: an item that is passed in, and a level in a currency that is not stored. */
const ITEM_PRICE = 5;
const DERIVED_LEVEL_PRICE = 10;

export interface CostBasis {
  /** The extents at a `knownAt`, or at the newest publication. */
  extentsAt(knownAt: unknown): VisibleExtents;
  /** Counting stops once it has passed this. */
  readonly ceiling: number;
  readonly typeCount: number;
}

/** One for each value in the answer and for each row that must be read to give it, plus any declared prices. */
export function costOf(steps: readonly Step[], basis: CostBasis): number {
  return Math.ceil(new Costing(basis).ofSteps(steps, { extents: basis.extentsAt(undefined) }));
}

class Costing {
  private readonly inputs = new InputSizes();

  constructor(private readonly basis: CostBasis) {}

  ofSteps(steps: readonly Step[], scope: Scope): number {
    return this.total(steps, (step) => this.ofStep(step, scope));
  }

  private ofStep(step: Step, outer: Scope): number {
    const name = Math.ceil(step.key.length / CHARACTERS_A_NAME);
    const price = estimate(marksOf(step.field).cost?.price, step, outer) ?? 0;
    if (step.field.args.length === 0) return name + price + this.ofAnswer(step, outer);
    const { items, longestText } = this.inputs.of(step.args);
    const scope = {
      ...outer,
      ...(items > 0 && { given: items }),
      ...(step.args.knownAt != null && { extents: this.basis.extentsAt(step.args.knownAt) }),
    };
    const echo = Math.max(1, longestText / CHARACTERS_A_VALUE);
    return price + items * ITEM_PRICE + echo * (name + this.ofAnswer(step, scope));
  }

  private ofAnswer(step: Step, scope: Scope): number {
    const type = getNamedType(step.field.type);
    const isList = isListType(getNullableType(step.field.type));
    const { extents, index, page } = scope;
    if (type.name === 'Index') {
      return this.total(indicesOf(step, isList, scope), (one) => this.ofSteps(step.steps, { extents, index: one }));
    }
    if (isList) {
      const rows = page && isConnection(step.parent) ? page.rows : this.rowsOf(step, scope);
      return rows > 0 ? rows * Math.max(1, this.ofSteps(step.steps, { extents, index, page })) : 0;
    }
    if (isConnection(type)) {
      const rows = this.rowsOf(step, { extents, index, page });
      return (
        rows * (derivesLevels(step.args) ? DERIVED_LEVEL_PRICE : 1) +
        this.ofSteps(step.steps, { extents, index, page: { type: type.name, rows, args: step.args } })
      );
    }
    // Every weight is worked out, however few are asked for.
    const read = type.name === 'Composition' ? indexOf(scope).constituents : 0;
    return read + this.ofSteps(step.steps, scope);
  }

  /** The lower of `first` and what exists. */
  private rowsOf(step: Step, scope: Scope): number {
    const existing =
      estimate(marksOf(step.field).cost?.rows, step, scope) ??
      existingRows(step, scope) ??
      introspectionRows(step, this.basis.typeCount) ??
      scope.given;
    const first = step.args.last ?? step.args.first;
    return typeof first === 'number' ? Math.min(Math.max(first, 0), existing ?? Infinity) : (existing ?? USUAL_LIST);
  }

  private total<Item>(items: readonly Item[], cost: (item: Item) => number): number {
    let total = 0;
    for (const item of items) if ((total += cost(item)) > this.basis.ceiling) break;
    return total;
  }
}

function indicesOf({ field, args }: Step, isList: boolean, { extents, index }: Scope): readonly Extent[] {
  if (index?.code && field.name === 'children') return extents.all.filter(({ parent }) => parent === index.code);
  if (index?.code && field.name === 'parent') return extents.all.filter(({ code }) => code === index.parent);
  if (!isList) return [extents.of(args.code ?? args.index)];
  const { codes, first } = args;
  const named = Array.isArray(codes) ? extents.all.filter(({ code }) => codes.includes(code)) : extents.all;
  // Which come first is not known until the list is made.
  const fewer = typeof first === 'number' && first < named.length;
  return fewer ? Array.from({ length: Math.max(0, first) }, () => extents.widest) : named;
}

function estimate(declared: Estimate | undefined, step: Step, scope: Scope): number | undefined {
  return typeof declared === 'function' ? declared(step.args, indexOf(scope), scope.extents) : declared;
}

function isConnection(type: GraphQLNamedType): boolean {
  return type.name.endsWith('Connection');
}
