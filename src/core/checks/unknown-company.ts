import type { Finding } from './finding';

/**
 * Company data that reaches no security. It is no error, since a vendor covers more companies than a user lists.
 * @param meant The company of a security with this id, or one that differs only in case.
 */
export function unknownCompany(subject: string, meant?: string): Finding {
  const remedy = meant ? `Did you mean "${meant}"?` : 'Check the id against the `company` column of the securities.';
  const message = `No security belongs to the company "${subject}", so its data is not used. ${remedy}`;
  return { code: 'UNKNOWN_COMPANY', subject, message };
}
