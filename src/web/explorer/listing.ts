import { RETURN_NAMES, type Terms } from '../../formats/display/terms';
import type { View } from './address';

export const LISTED = `code name description currency firstDate lastDate
    family { code name } parent { name } underlying { name }
    definition { weighting weightingAttribute cappingMethod companyCount universe }`;

/** What every page knows of each index. */
export interface Listed {
  readonly code: string;
  readonly name: string;
  readonly description: string | null;
  readonly currency: string;
  readonly firstDate: string | null;
  readonly lastDate: string | null;
  readonly family: { readonly code: string; readonly name: string };
  readonly parent: { readonly name: string } | null;
  readonly underlying: { readonly name: string } | null;
  readonly definition: Omit<Terms, 'currency'> & { readonly universe: string | null };
}

export function latestClose(indices: readonly Listed[]): string | undefined {
  return indices
    .flatMap(({ lastDate }) => lastDate ?? [])
    .sort()
    .at(-1);
}

export type ReturnType = keyof typeof RETURN_NAMES;

export const RETURN_TYPES = Object.keys(RETURN_NAMES) as ReturnType[];

/** The currency and the level that the figures of an index's page are measured on. */
export function measureOf(view: View, { currency }: Listed): { currency: string; returnType: ReturnType } {
  return {
    currency: view.currency ?? currency,
    returnType: RETURN_TYPES.find((each) => each === view.returns) ?? 'PRICE',
  };
}

/** What every part of an index's page is about. */
export interface Subject {
  readonly index: Listed;
  readonly code: string;
  readonly asOf: string;
  readonly benchmark?: Listed;
  readonly view: View;
}

/** A derived index has one series, which it serves as all three levels. */
export function hasOneLevel({ definition: { weighting } }: Listed): boolean {
  return weighting === 'decrement' || weighting === 'leverage';
}
