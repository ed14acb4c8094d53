import { UserError } from '../errors';
import { companyOf, type Line } from '../market/line';
import { industryOf } from '../screens/icb';
import type { Screening } from '../screens/screen';
import type { IsoDate } from '../values/date';

export const UNCLASSIFIED = 'unclassified';

/** Each company's ICB industry: that of its first line, by id, that has a code. */
export function companyIndustries(lines: readonly Line[]): Map<string, string> {
  const industries = new Map<string, string>();
  for (const line of lines) {
    const icb = line.profile?.icb;
    if ((industries.get(companyOf(line)) ?? UNCLASSIFIED) !== UNCLASSIFIED) continue;
    industries.set(companyOf(line), icb === undefined ? UNCLASSIFIED : industryOf(icb));
  }
  return industries;
}

/** The two ICB schemes divide the market differently, so industries mean nothing where they are mixed. */
export function checkIndustries(lines: readonly Line[], date: IsoDate, warn: Screening['warn']): void {
  const [old, current] = [4, 8].map((digits) => lines.find(({ profile }) => profile?.icb?.length === digits));
  if (old && current) {
    throw new UserError(
      'MIXED_ICB',
      `On ${date} ${old.id} has a four-digit ICB code and ${current.id} an eight-digit one. ` +
        'Import dated securities rows that move the whole universe to one scheme on one day.',
    );
  }
  for (const { id, profile } of lines) {
    if (profile?.icb === undefined)
      warn(`icb ${id}`, `${id} has no ICB code, so its industry is "${UNCLASSIFIED}". Add one to its securities row.`);
  }
}
