const SEDOL_WEIGHTS = [1, 3, 1, 7, 3, 9];

/** ISO 3166 leaves the code ZZ to private use, so no real ISIN starts with it. */
export function fictionalIsin(serial: number): string {
  const body = `ZZ${String(serial).padStart(9, '0')}`;
  const digits = [...body].flatMap((character) => [...String(parseInt(character, 36))]).reverse();
  const doubled = digits.map((digit, place) => Number(digit) * (place % 2 === 0 ? 2 : 1));
  return body + checkDigit(doubled.map((value) => (value > 9 ? value - 9 : value)));
}

/** SEDOLs that start with 9 are left to private use. */
export function fictionalSedol(serial: number): string {
  const body = `9${String(serial).padStart(5, '0')}`;
  return body + checkDigit(SEDOL_WEIGHTS.map((weight, place) => weight * Number(body[place])));
}

function checkDigit(terms: number[]): number {
  return (10 - (terms.reduce((total, term) => total + term) % 10)) % 10;
}
