import type { IsoDate } from '../values/date';
import type { Finding } from './finding';

/** The optional columns on which an index's figures depend. */
const DETAILS = ['company', 'country', 'icb'] as const;

export type SecurityDetails = { readonly security: string; readonly date?: IsoDate } & {
  readonly [Detail in (typeof DETAILS)[number]]?: string;
};

/** A dated row replaces the one before it whole, which a file that gives only a new name may not have meant. */
export function droppedDetails(previous: SecurityDetails, row: SecurityDetails): Finding | undefined {
  const { security: subject, date } = row;
  const dropped = DETAILS.filter((detail) => {
    const isDefault = detail === 'company' && previous.company === subject;
    return previous[detail] !== undefined && row[detail] === undefined && !isDefault;
  });
  if (dropped.length === 0) return undefined;
  const message =
    `From ${date}, ${subject} loses its ${dropped.map((detail) => `${detail} (${previous[detail]})`).join(' and ')}. ` +
    'A dated row takes nothing from the one before, so repeat whatever still holds.';
  return { code: 'SECURITY_DETAILS_DROPPED', subject, date, message };
}
