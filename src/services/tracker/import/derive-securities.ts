import type { IsoDate } from '../../../core/values/date';
import { groupBy } from '../../../core/values/order';
import { listOf } from '../../../core/values/wording';
import { isoCountry } from '../../../formats/tracker/countries';
import type { AmendmentRow, SecurityFields, TrackerFile } from '../../../formats/tracker/sections';
import { quote } from '../../../formats/wording';
import type { Origin } from '../../../store/import/fact-table';
import type { Fact } from '../../../store/tracker/draft-facts';
import { type Identified, providerId, SecurityMatcher } from '../match-security';
import { type DerivedRows, type LineDay, originOf } from './derived-rows';

type Described = Fact & Identified;

/** The column of a securities row that each housekeeping code changes, and the field that has the new value. */
const HOUSEKEEPING: Partial<Record<string, [string, 'name' | 'sedol' | 'currency' | 'newSubsector']>> = {
  NC: ['name', 'name'],
  SC: ['sedol', 'sedol'],
  CU: ['currency', 'currency'],
  SS: ['icb', 'newSubsector'],
};

/** Matches rows to securities day by day, adding those that join and following changes of description. */
export class SecurityDeriver {
  private readonly histories: Map<string, Described[]>;
  private readonly matcher: SecurityMatcher<Described>;

  constructor(
    securities: readonly Fact[],
    private readonly derived: DerivedRows,
  ) {
    this.histories = groupBy(securities as Described[], ({ security }) => security);
    this.matcher = new SecurityMatcher(this.histories);
  }

  /** Files must come in date order. */
  linesOf({ date, amendments, dividends }: TrackerFile, file: number): LineDay[] {
    for (const row of amendments) {
      if (row.code === 'CA' && this.matcher.match(row, date).length === 0) this.create(row, originOf({ file }, row));
    }
    const idOf = (row: SecurityFields): string | undefined => this.identify(row, date, originOf({ file }, row));
    const [amended, paid] = [groupBy(amendments, idOf), groupBy(dividends, idOf)];
    return [...new Set([...amended.keys(), ...paid.keys()])].flatMap((security) => {
      if (security === undefined) return [];
      const day = {
        file,
        date,
        security,
        amendments: amended.get(security) ?? [],
        dividends: paid.get(security) ?? [],
      };
      for (const row of day.amendments) this.describe(security, date, row, originOf(day, row));
      return { ...day, currency: this.matcher.profileOn(security, date).currency };
    });
  }

  private identify(row: SecurityFields, date: IsoDate, origin: Origin): string | undefined {
    const ids = this.matcher.match(row, date);
    if (ids.length === 1) return ids[0];
    const named = `${quote(providerId(row))}${row.name ? ` (${row.name})` : ''}`;
    const cause =
      ids.length > 1
        ? `${named} could be ${listOf(ids)}.`
        : `${named} is no known security, by Cons Code, SEDOL or ISIN.`;
    const remedy =
      ids.length > 1
        ? 'Give each its own SEDOL in a securities file.'
        : 'Add it to a securities file, in this import or before it. Only a CA row can bring in a new one.';
    this.derived.error(origin, { cause, remedy });
    return undefined;
  }

  private create(row: AmendmentRow, origin: Origin): void {
    const { name, currency, exchange, sedol } = row;
    const security = providerId(row);
    if (!currency) {
      const cause = `${quote(security)} is a new security, and has no currency.`;
      return this.derived.error(origin, { column: 'Currency Code', cause, remedy: 'Fill it in.' });
    }
    const country = isoCountry(row.country ?? '');
    if (row.country && !country) {
      const cause = `The country code ${quote(row.country)} is not known, so ${security} has no country.`;
      this.derived.warning(origin, { cause, remedy: 'Give it one in a securities file.' });
    }
    const icb = row.newSubsector ?? row.closingSubsector;
    const fact = { security, currency, name, country, exchange, isin: row.isin?.toUpperCase(), sedol, icb };
    this.histories.set(security, [fact]);
    this.matcher.learn(fact);
    this.derived.add('securities', fact, origin);
    this.derived.note(origin, { cause: `${security} is added as a new security.` });
  }

  private describe(security: string, date: IsoDate, row: AmendmentRow, origin: Origin): void {
    if (row.code === 'CS' || row.code === 'MC') {
      const cause = 'CS and MC rows are skipped, since the layout has no field for the new CUSIP or ticker.';
      return this.derived.note(origin, { cause }, cause);
    }
    const [column, field] = HOUSEKEEPING[row.code] ?? [];
    if (!column || !field) return;
    const value = row[field];
    if (value === undefined) {
      const cause = `This ${row.code} row does not give the new ${column}.`;
      return this.derived.error(origin, { cause, remedy: 'Fill it in.' });
    }
    const current = this.matcher.profileOn(security, date);
    const former = current[column];
    if (former === value) return;
    const history = this.histories.get(security) as Described[];
    const next = history.find((each) => (each.date ?? '') > date);
    if (next && next[column] === former) {
      const cause = `${security}'s securities row of ${next.date} still has the former ${column}.`;
      this.derived.warning(origin, { cause, remedy: 'Correct that row.' });
    }
    const fact: Described = current.date === date ? current : { ...current, date };
    // An ISIN changes with its SEDOL, and has no code of its own.
    Object.assign(fact, { [column]: value }, row.code === 'SC' && row.isin && { isin: row.isin.toUpperCase() });
    if (fact !== current) history.splice(next ? history.indexOf(next) : history.length, 0, fact);
    this.matcher.learn(fact);
    this.derived.add('securities', fact, origin);
  }
}
