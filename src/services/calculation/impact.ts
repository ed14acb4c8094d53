import { allRules } from '../../core/definition/definition';
import type { Rules } from '../../core/definition/rules';
import { hasConstituents, readsAttribute, setsWeights } from '../../core/definition/traits';
import { LEAD_MONTHS } from '../../core/engine/agenda';
import { type Kind, KINDS } from '../../core/facts/kinds';
import { TRADING_RECORD_MONTHS } from '../../core/screens/trading-record';
import { addMonths, earlier, type IsoDate } from '../../core/values/date';
import { readTouches, type Relations, type Touch } from '../../store/calculation/relations';
import type { Sql } from '../../store/connection/database';
import { type Family, indexOwner, marketOwner } from './engine/family';
import { reachOf } from './engine/reach';
import { readsKind } from './inputs';

/** A holiday can move the dates of an event that is already under way. */
const HOLIDAY_LEAD_MONTHS = 6;

/** No market reads these. */
const LEVEL_KINDS = ['index_levels', 'interest_rates'];

/** What the revisions after one have changed: for each index and market, the first date that can come out differently. */
export class Impact {
  private readonly known = new Map<string, IsoDate | undefined>();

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

  onMarket(family: Family): IsoDate | undefined {
    const reads = ({ kind, subject }: Touch): boolean =>
      !LEVEL_KINDS.includes(kind) && (kind !== 'holidays' || subject === family.definition.calendar);
    return this.once(marketOwner(family), () => this.earliest((touch) => (reads(touch) ? touch.date : undefined)));
  }

  onIndex(family: Family): IsoDate | undefined {
    if (this.touches.length === 0) return undefined;
    const work = (): IsoDate | undefined =>
      hasConstituents(family.definition) ? this.onLines(family) : this.onLevels(family);
    return this.once(indexOwner(family), work);
  }

  private once(owner: string, work: () => IsoDate | undefined): IsoDate | undefined {
    if (!this.known.has(owner)) this.known.set(owner, work());
    return this.known.get(owner);
  }

  private onLines(family: Family): IsoDate | undefined {
    const reach = reachOf(family, this.relations);
    let companies: Set<string> | undefined;
    const reaches = (company: string): boolean =>
      (companies ??= new Set(this.relations.companies.flatMap(([line, owner]) => (reach.has(line) ? owner : [])))).has(
        company,
      );
    const rules = family.line.flatMap(allRules);
    const codes = family.line.map(({ code }) => code);
    const isNamed = this.relations.named.some(([index]) => codes.includes(index));
    const monthsUnwatched = Math.max(isNamed ? LEAD_MONTHS + 1 : 0, ...rules.map(monthsRemembered));
    const read = new Set(Object.keys(KINDS).filter((kind) => readsKind(family, kind)));

    return this.earliest(({ kind, subject, date }) => {
      if (!read.has(kind) || LEVEL_KINDS.includes(kind)) return undefined;
      switch (KINDS[kind as Kind].subject) {
        case 'calendar':
          return subject === family.definition.calendar ? monthsBefore(date, HOLIDAY_LEAD_MONTHS) : undefined;
        case 'company':
          return reaches(subject) || (kind === 'attributes' && reach.has(subject)) ? date : undefined;
        case 'index': {
          if (!codes.includes(subject)) return undefined;
          return [...reach.values()].some((since) => since > this.since) ? monthsBefore(date, monthsUnwatched) : date;
        }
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

  private onLevels({ definition, underlying }: Family): IsoDate | undefined {
    const subjects: Record<string, string | undefined> = {
      index_levels: definition.external ? definition.code : undefined,
      interest_rates: definition.leverage?.interest,
      holidays: definition.calendar,
    };
    const own = this.earliest(({ kind, subject, date }) =>
      kind === 'fx' || subjects[kind] === subject ? date : undefined,
    );
    const inherited = underlying && this.onIndex(underlying);
    return own && inherited ? earlier(own, inherited) : (own ?? inherited);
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

/** How far back an index's state holds figures about a line, which were not kept right while it was out of reach. */
function monthsRemembered(rules: Rules): number {
  if (rules.screens?.liquidity) return TRADING_RECORD_MONTHS + 1;
  if (readsAttribute(rules, 'dividend_yield')) return 12 + LEAD_MONTHS + 1;
  return setsWeights(rules) ? LEAD_MONTHS + 1 : Number(Boolean(rules.newIssues));
}

function monthsBefore(date: IsoDate, months: number): IsoDate {
  return date < '1000' ? date : addMonths(date, -months);
}
