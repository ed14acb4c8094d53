import { getNamedType } from 'graphql';
import type { DatedRows, Extent } from '../../services/serving/extents';
import { countLevels } from './count-levels';
import type { Arguments } from './field-marks';
import type { Step } from './plan-operation';
import type { VisibleExtents } from './visible-extents';

/** What is known, at one place in the answer, about the sizes below it. */
export interface Scope {
  readonly extents: VisibleExtents;
  readonly index?: Extent;
  /** The connection that the place is in. */
  readonly page?: { readonly type: string; readonly rows: number; readonly args: Arguments };
  /** The items passed to the field above, which its lists are taken to match. */
  readonly given?: number;
}

type Count = (args: Arguments, scope: Scope) => number;

const constituents: Count = (_, scope) => indexOf(scope).constituents;

/** A field that is not here can declare its rows with `@Cost`. */
const BY_FIELD: Readonly<Record<string, Count>> = {
  'Index.levels': (args, scope) => countLevels(args, indexOf(scope)),
  'Index.changes': dated('changes'),
  'Index.divisorChanges': dated('openings'),
  'Index.dividends': dated('dividends'),
  'Index.reviews': dated('reviews'),
  'Index.restatements': (_, scope) => indexOf(scope).measure('restatements') ?? 0,
  'Index.reserveList': () => 10,
  'DivisorChange.causes': shared('DivisorChangeConnection', 'changes'),
  'Review.additions': shared('ReviewConnection', 'additions'),
  'Review.deletions': shared('ReviewConnection', 'deletions'),
  'Review.reserveList': shared('ReviewConnection', 'reserves'),
  'Capping.items': shared('ReviewConnection', 'capped'),
  'CappedHolding.securities': () => 2,
  'Query.publications': (_, { extents }) => extents.publication,
  'Publication.indexCodes': (_, { extents }) => extents.all.length,
  'Publication.restatements': restatementsOfPublication,
  'Restatement.levels': (_, scope) => indexOf(scope).measure('restatedDays') ?? 0,
};

/** Whatever field gives them, there are about as many of these as the index has constituents. */
const BY_TYPE = new Set(['Constituent', 'ConstituentConnection', 'Decision']);

/** How many rows a list or a connection has at most, or on average where it is one of many in a page. */
export function existingRows({ parent, field, args }: Step, scope: Scope): number | undefined {
  const byType = BY_TYPE.has(getNamedType(field.type).name) ? constituents : undefined;
  return (BY_FIELD[`${parent.name}.${field.name}`] ?? byType)?.(args, scope);
}

export function indexOf(scope: Scope): Extent {
  return scope.index ?? scope.extents.widest;
}

/** The total over the months that `from` and `to` touch. */
function dated(rows: DatedRows): Count {
  return ({ from, to }, scope) => {
    const counts = indexOf(scope).measure(rows);
    const first = typeof from === 'string' ? from.slice(0, 7) : '0000';
    const last = typeof to === 'string' ? to.slice(0, 7) : '9999-12';
    let total = 0;
    for (const month in counts) if (month >= first && month <= last) total += counts[month] ?? 0;
    return total;
  };
}

/** A launch adds every constituent and a later review a few, so a page's total is shared among its rows. */
function shared(connection: string, rows: DatedRows): Count {
  const total = dated(rows);
  return (args, scope) => {
    const { page } = scope;
    const most = constituents(args, scope);
    return page?.type === connection ? Math.min(most, total(page.args, scope) / page.rows) : most;
  };
}

function restatementsOfPublication(_: Arguments, { extents, page }: Scope): number {
  const restated = extents.all.map((index) => index.measure('restatements') ?? 0).filter((count) => count > 0);
  const total = restated.reduce((sum, count) => sum + count, 0);
  return Math.min(restated.length, page?.type === 'PublicationConnection' ? total / page.rows : total);
}
