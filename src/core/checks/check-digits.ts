import type { IsoDate } from '../values/date';
import type { Finding } from './finding';

const SEDOL_WEIGHTS = [1, 3, 1, 7, 3, 9, 1];

export interface SecurityCodes {
  readonly security: string;
  readonly date?: IsoDate;
  readonly isin?: string;
  readonly sedol?: string;
}

/** An ISIN or SEDOL that cannot be one. */
export function badCheckDigits({ security: subject, date, isin, sedol }: SecurityCodes): Finding[] {
  const faults = [
    isin && fault(`ISIN ${isin}`, /^[A-Z]{2}[A-Z\d]{9}\d$/.test(isin), isinTotal(isin)),
    sedol && fault(`SEDOL ${sedol}`, /^[A-Z\d]{6}\d$/.test(sedol), sedolTotal(sedol)),
  ];
  return faults.flatMap((text) => {
    return text
      ? { code: 'BAD_CHECK_DIGIT', subject, date, message: `${subject}'s ${text}. Check it for a slip.` }
      : [];
  });
}

function fault(name: string, wellFormed: boolean, total: number): string | undefined {
  if (!wellFormed) return `${name} is not of the right form, so it has no valid check digit`;
  return total % 10 === 0 ? undefined : `${name} has a wrong check digit`;
}

/** Letters count from A = 10. Luhn's rule then doubles every second digit from the right, and adds up all digits. */
function isinTotal(isin: string): number {
  const digits = [...[...isin].map((character) => parseInt(character, 36)).join('')].map(Number).reverse();
  return digits.reduce((total, digit, at) => total + (at % 2 === 0 ? digit : 2 * digit - (digit > 4 ? 9 : 0)), 0);
}

function sedolTotal(sedol: string): number {
  return SEDOL_WEIGHTS.reduce((total, weight, at) => total + weight * parseInt(sedol.charAt(at), 36), 0);
}
