import type { Profile } from '../../core/facts/facts';
import type { IsoDate } from '../../core/values/date';
import { groupBy } from '../../core/values/order';
import { readProfiles } from '../../store/securities/market';
import type { PublishedIndex, Snapshot } from '../snapshot/snapshot';

const ROWS_PER_PROFILE = 2;

/** A security as it was described on some date. */
export interface DescribedSecurity extends Omit<Profile, 'security' | 'company' | 'date'> {
  readonly snapshot: Snapshot;
  readonly securityId: string;
  readonly companyId: string;
  readonly describedOn?: IsoDate;
}

/** Every security's descriptions at one revision. It checks no access: ask it only about what the caller may see. */
export class Directory {
  private constructor(
    private readonly snapshot: Snapshot,
    /** By id; each security's are oldest first. */
    readonly profiles: ReadonlyMap<string, readonly Profile[]>,
  ) {}

  static async at(snapshot: Snapshot, revision: number): Promise<Directory> {
    const profiles = await snapshot.cached(
      `profiles ${revision}`,
      async () => groupBy(await readProfiles(snapshot.sql, revision), ({ security }) => security),
      (groups) => [...groups.values()].flat().length * ROWS_PER_PROFILE,
    );
    return new Directory(snapshot, profiles);
  }

  static of({ snapshot, revision }: PublishedIndex): Promise<Directory> {
    return Directory.at(snapshot, revision);
  }

  /** Before a security's first dated row, that row describes it. With no date, the last does. */
  profile(security: string, date?: IsoDate): Profile {
    const history = this.profiles.get(security);
    const profile = history?.findLast((row) => !date || !row.date || row.date <= date) ?? history?.[0];
    if (!profile) throw new Error(`${security} has results but no description`);
    return profile;
  }

  describe(security: string, date?: IsoDate): DescribedSecurity {
    const profile = this.profile(security, date);
    return {
      snapshot: this.snapshot,
      securityId: security,
      describedOn: date,
      name: profile.name,
      companyId: profile.company,
      currency: profile.currency,
      shareClass: profile.shareClass,
      country: profile.country,
      exchange: profile.exchange,
      isin: profile.isin,
      sedol: profile.sedol,
      cusip: profile.cusip,
      ticker: profile.ticker,
      icb: profile.icb,
      listed: profile.listed,
    };
  }
}
