import { allRules } from '../../core/definition/definition';
import { type Kind, KINDS } from '../../core/facts/kinds';
import { TRADING_RECORD_MONTHS } from '../../core/screens/trading-record';
import { addMonths, type IsoDate } from '../../core/values/date';
import { readTouches, type Relations, type Touch } from '../../store/calculation/relations';
import type { Sql } from '../../store/connection/database';
import type { Family } from './engine/family';
import { reachOf } from './engine/reach';
import { readsKind } from './inputs';

/** A holiday can move the dates of an event that is already under way. */
const HOLIDAY_LEAD_MONTHS = 6;

/** What the revisions after one have changed: for each index and market, the first date that can come out differently. */
export class Impact {
  private constructor(
    private readonly since: number,
    private readonly touches: readonly Touch[],
    private readonly relations: Relations,
  ) {}

  static async read(sql: Sql, since: number, revision: number, relations: Relations): Promise<Impact> {
    // A new security changes nothing until its first dated fact, and that is a touch of its own.
    const brandNew = new Set(relations.plain.filter(([, first]) => first > since).map(([security]) => security));
    const touches = since < revision ? await readTouches(sql, since, revision) : [];
    return new Impact(
      since,
      touches.filter(({ kind, subject }) => kind !== 'securities' || !brandNew.has(subject)),
      relations,
    );
  }

  onMarket({ definition }: Family): IsoDate | undefined {
    return this.earliest(({ kind, subject, date }) =>
      kind !== 'holidays' || subject === definition.calendar ? date : undefined,
    );
  }

  onIndex(family: Family): IsoDate | undefined {
    if (this.touches.length === 0) return undefined;
    const reach = reachOf(family, this.relations);
    const companies = new Set(
      this.relations.companies.filter(([security]) => reach.has(security)).map(([, company]) => company),
    );
    const rules = family.line.flatMap(allRules);
    // Until a line comes within reach, its volumes are not added up and it is not tested as a new issue.
    const monthsUnwatched = rules.some(({ screens }) => screens?.liquidity)
      ? TRADING_RECORD_MONTHS + 1
      : Number(rules.some(({ newIssues }) => newIssues));
    const read = new Set(Object.keys(KINDS).filter((kind) => readsKind(family, kind)));

    return this.earliest(({ kind, subject, date }) => {
      if (!read.has(kind)) return undefined;
      switch (KINDS[kind as Kind].subject) {
        case 'calendar':
          return subject === family.definition.calendar ? monthsBefore(date, HOLIDAY_LEAD_MONTHS) : undefined;
        case 'company':
          return companies.has(subject) ? date : undefined;
        case 'security': {
          const since = reach.get(subject);
          if (since === undefined) return undefined;
          return since > this.since ? monthsBefore(date, monthsUnwatched) : date;
        }
        default:
          return date;
      }
    });
  }

  private earliest(dateOf: (touch: Touch) => IsoDate | undefined): IsoDate | undefined {
    let first: IsoDate | undefined;
    for (const touch of this.touches) {
      const date = dateOf(touch);
      if (date !== undefined && (first === undefined || date < first)) first = date;
    }
    return first;
  }
}

function monthsBefore(date: IsoDate, months: number): IsoDate {
  return date < '1000' ? date : addMonths(date, -months);
}
