import { getNamedType, getNullableType, type GraphQLNamedType, isListType, isObjectType } from 'graphql';
import type { Extent } from '../../services/serving/serving-store';
import { existingRows, within } from './existing-rows';
import { type Arguments, type Estimate, marksOf } from './field-marks';
import { introspectionRows } from './introspection-rows';
import { InputSizes } from './input-sizes';
import type { Step } from './plan-operation';
import type { VisibleExtents } from './visible-extents';

/** For a list that nothing here counts and that declares no size. */
const USUAL_LIST = 10;
/** A long alias is written out in every row, and a long argument may come back in the answer. */
const CHARACTERS_A_NAME = 32;
const CHARACTERS_A_VALUE = 256;

/** What is known, at one place in the answer, about the sizes below it. */
interface Scope {
  readonly extents: VisibleExtents;
  readonly index?: Extent;
  /** The connection that the place is in. */
  readonly page?: { readonly rows: number; readonly args: Arguments };
  /** The items passed to the field above, which its lists are taken to match. */
  readonly given?: number;
}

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
    return price + items + echo * (name + this.ofAnswer(step, scope));
  }

  private ofAnswer(step: Step, scope: Scope): number {
    const type = getNamedType(step.field.type);
    const isList = isListType(getNullableType(step.field.type));
    if (type.name === 'Index') {
      const { extents } = scope;
      return this.total(indicesOf(step, isList, scope), (index) => this.ofSteps(step.steps, { extents, index }));
    }
    if (isList) {
      const rows = this.rowsOfList(step, type, scope);
      return rows > 0 ? rows * Math.max(1, this.ofSteps(step.steps, scope)) : 0;
    }
    if (isConnection(type)) {
      const rows = pageOf(step, countedRows(step, rowTypeOf(type), scope) ?? Infinity);
      return rows + this.ofSteps(step.steps, { ...scope, page: { rows, args: step.args } });
    }
    // Every weight is worked out, however few are asked for.
    const read = type.name === 'Composition' ? indexOf(scope).constituents : 0;
    return read + this.ofSteps(step.steps, scope);
  }

  private rowsOfList(step: Step, type: GraphQLNamedType, scope: Scope): number {
    if (scope.page && isConnection(step.parent)) return scope.page.rows;
    const counted =
      countedRows(step, type.name, scope) ??
      decisionsOf(step, scope) ??
      introspectionRows(step, this.basis.typeCount) ??
      scope.given;
    return pageOf(step, counted ?? Infinity);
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
  return isList ? extents.all : [extents.of(args.code ?? args.index)];
}

function indexOf(scope: Scope): Extent {
  return scope.index ?? scope.extents.widest;
}

function estimate(declared: Estimate | undefined, step: Step, scope: Scope): number | undefined {
  return typeof declared === 'function' ? declared(step.args, indexOf(scope)) : declared;
}

function countedRows(step: Step, rowType: string, scope: Scope): number | undefined {
  const declared = estimate(marksOf(step.field).cost?.rows, step, scope);
  return declared ?? (scope.index && existingRows(rowType, step.args, scope.index));
}

/** The lower of `first` and what exists. */
function pageOf({ args: { first } }: Step, existing: number): number {
  const rows = typeof first === 'number' ? Math.min(Math.max(first, 0), existing) : existing;
  return rows === Infinity ? USUAL_LIST : rows;
}

/** A launch adds every constituent and a later review a few, so the page's total is shared among its reviews. */
function decisionsOf({ parent, field: { name } }: Step, scope: Scope): number | undefined {
  if (name !== 'additions' && name !== 'deletions' && name !== 'reserveList') return undefined;
  const index = indexOf(scope);
  if (parent.name !== 'Review' || !scope.page) return index.constituents;
  return Math.min(index.constituents + USUAL_LIST, within(scope.page.args, index[name]) / scope.page.rows);
}

function isConnection(type: GraphQLNamedType): boolean {
  return type.name.endsWith('Connection');
}

function rowTypeOf(connection: GraphQLNamedType): string {
  const nodes = isObjectType(connection) ? connection.getFields().nodes : undefined;
  return nodes ? getNamedType(nodes.type).name : '';
}
