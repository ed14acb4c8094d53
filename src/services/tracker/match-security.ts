import type { Profile } from '../../core/facts/facts';
import { majorUnit } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { SecurityFields } from '../../formats/tracker/sections';

export type Identified = Pick<Profile, 'security' | 'date' | 'currency' | 'sedol' | 'isin'>;

/** Finds the securities that a provider's rows are about. */
export class SecurityMatcher<Described extends Identified = Identified> {
  private readonly owners = new Map<string, Set<string>>();

  /** @param profiles By id; each security's are oldest first. Call `learn` for any that is added later. */
  constructor(private readonly profiles: ReadonlyMap<string, readonly Described[]>) {
    for (const history of profiles.values()) for (const profile of history) this.learn(profile);
  }

  learn({ security, sedol, isin }: Identified): void {
    for (const code of [sedol, isin])
      if (code) this.owners.set(code, (this.owners.get(code) ?? new Set()).add(security));
  }

  /** By Cons Code, then SEDOL, then ISIN. It gives several where the row does not tell them apart. */
  match(row: SecurityFields, date: IsoDate): string[] {
    if (row.consCode !== undefined && this.profiles.has(row.consCode)) return [row.consCode];
    const formerSedol = row.code === 'SC' ? row.notes?.match(/\b[0-9A-Z]{6}\d\b/)?.[0] : undefined;
    let undecided: string[] = [];
    for (const code of [row.sedol, formerSedol, row.isin?.toUpperCase()]) {
      let ids = [...(this.owners.get(code ?? '') ?? [])];
      // A code can pass from one security to another, and the lines of one issue share an ISIN.
      const tests = [
        ({ sedol, isin }: Identified): boolean => code === sedol || code === isin,
        ({ currency }: Identified): boolean => majorUnit(currency) === majorUnit(row.currency ?? ''),
      ];
      for (const test of tests) {
        const passed = ids.filter((id) => test(this.profileOn(id, date)));
        if (passed.length > 0) ids = passed;
      }
      if (ids.length === 1) return ids;
      if (undecided.length === 0) undecided = ids;
    }
    return undecided;
  }

  /** Before a security's first dated row, that row describes it. */
  profileOn(security: string, date: IsoDate): Described {
    const history = this.profiles.get(security) ?? [];
    return (history.findLast((row) => (row.date ?? '') <= date) ?? history[0]) as Described;
  }
}

/** What the provider calls a row's security. */
export function providerId({ consCode, sedol, isin }: SecurityFields): string {
  return consCode ?? sedol ?? isin ?? '';
}
