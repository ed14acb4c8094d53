import { UserError } from '../../core/errors';

const DEFAULT_SECONDS = 30;

/** How long a job stays with a worker that has gone silent. */
export function leaseSeconds(text = process.env.GROUNDRULES_LEASE_SECONDS): number {
  if (!text) return DEFAULT_SECONDS;
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) > 0) return Number(text);
  throw new UserError('BAD_SETTING', `GROUNDRULES_LEASE_SECONDS is "${text}". Give a number above 0, such as 30.`);
}
