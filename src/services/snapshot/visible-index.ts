import type { Definition } from '../../core/definition/definition';
import type { Reason } from '../../core/engine/results';
import { UserError } from '../../core/errors';
import type { Currency } from '../../core/values/currency';
import type { IsoDate } from '../../core/values/date';
import type { IndexVersion } from '../../store/indices/index-versions';
import { readCalculationDays } from '../../store/levels/closes';
import { lastOnOrBefore } from './last-on-or-before';
import type { Reader } from './reader';
import type { Redact } from './redactor';
import type { Shelf } from './store-cache';

const DATES_PER_ROW = 5;

function loadDays({ sql, publication }: Reader, codes: readonly string[]): Promise<IsoDate[][]> {
  return readCalculationDays(sql, publication, codes);
}

/** One index at one publication, as one caller may see it. Its facts are read at `revision`. */
export class VisibleIndex<Source extends Reader> {
  readonly code: string;
  readonly name: string;
  readonly currency: Currency;
  readonly revision: number;
  readonly definition: Definition;
  readonly firstDate: IsoDate | undefined;
  readonly lastDate: IsoDate | undefined;

  /**
   * @param redact Takes the indices that the caller may not see out of any text about this one.
   * @param redactSecurities Does the same for securities.
   * @param redactAttributes Does the same for the values of the attributes that its rules read.
   */
  constructor(
    readonly snapshot: Source,
    readonly version: IndexVersion,
    readonly redact: Redact,
    readonly redactSecurities: Redact,
    private readonly redactAttributes: Redact,
  ) {
    this.code = version.code;
    this.name = version.definition.name;
    this.currency = version.definition.currency;
    this.revision = version.revision;
    this.definition = version.definition;
    this.firstDate = version.firstDate ?? undefined;
    this.lastDate = version.lastDate ?? undefined;
  }

  get id(): string {
    return Buffer.from(`Index:${this.snapshot.publication}:${this.code}`).toString('base64url');
  }

  get description(): string | undefined {
    return this.definition.description && this.redact(this.definition.description);
  }

  /** A reason as the caller may read it. */
  reason({ rule, text }: Reason): Reason {
    return { rule: this.redact(rule), text: this.redactSecurities(this.redact(this.redactAttributes(text))) };
  }

  /** For work that runs the engine, whose errors can name any line of this index or of its parents. */
  redactingErrors<Result>(work: Promise<Result>): Promise<Result> {
    return work.catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      // Callers can share one piece of work, so its error is left as it is.
      const message = this.redactSecurities(this.redact(error.message));
      throw message === error.message ? error : new UserError(error.code, message);
    });
  }

  /** Every calculation day, oldest first. */
  days(): Promise<readonly IsoDate[]> {
    return this.cached(
      'days',
      () => this.snapshot.load(loadDays, this.code),
      (days) => days.length / DATES_PER_ROW,
    );
  }

  /** The last calculation day on or before `asOf`; the latest with none; undefined before the first. */
  async dayAsOf(asOf?: IsoDate | null): Promise<IsoDate | undefined> {
    if (!asOf || !this.lastDate || asOf >= this.lastDate) return this.lastDate;
    const days = await this.days();
    return days[lastOnOrBefore(days, asOf)];
  }

  /** Keeps something that follows from this version of the index alone, whoever asks. */
  cached<Value extends object>(
    what: string,
    load: () => Promise<Value>,
    rowsIn: (value: Value) => number,
    shelf?: Shelf,
  ): Promise<Value> {
    return this.snapshot.cached(`index ${this.version.since} ${this.code} ${what}`, load, rowsIn, shelf);
  }
}
