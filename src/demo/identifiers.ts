import { badCheckDigits } from '../core/checks/check-digits';

/** ISO 3166 leaves the code ZZ to private use, so no real ISIN starts with it. */
export function fictionalIsin(serial: number): string {
  return withCheckDigit('isin', `ZZ${String(serial).padStart(9, '0')}`);
}

/** SEDOLs that start with 9 are left to private use. */
export function fictionalSedol(serial: number): string {
  return withCheckDigit('sedol', `9${String(serial).padStart(5, '0')}`);
}

function withCheckDigit(scheme: 'isin' | 'sedol', body: string): string {
  const candidates = [...'0123456789'].map((digit) => body + digit);
  const code = candidates.find((each) => badCheckDigits({ security: body, [scheme]: each }).length === 0);
  if (!code) throw new Error(`The fictional market has run out of ${scheme} codes`);
  return code;
}
