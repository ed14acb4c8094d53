import type { IsoDate } from '../../core/values/date';
import type { Sql } from '../../store/connection/database';
import type { IndexVersion } from '../../store/indices/index-versions';
import { type DatedRows, type Measures, type MonthlyCounts, readMeasure } from '../../store/serving/extents';

export type { DatedRows, Measures, MonthlyCounts };

/** Undefined for one that has not been taken. */
export type Measure = <Name extends keyof Measures>(name: Name) => Measures[Name] | undefined;

/** How much an index holds at a publication. */
export class Extent {
  constructor(
    readonly code: string,
    readonly parent: string | undefined,
    readonly firstDate: IsoDate | null,
    readonly lastDate: IsoDate | null,
    readonly measure: Measure,
  ) {}

  get constituents(): number {
    return this.measure('constituents') ?? 0;
  }
}

/**
 * The extents at one publication. To take every measure would hold its first request up for seconds, so each is taken
 * when it has been missed: use `all`, and use it again for as long as `takeMissed` gives something to wait for.
 */
export class Extents {
  readonly all: readonly Extent[];
  private readonly taken = new Map<string, unknown>();
  private readonly taking = new Map<string, Promise<void>>();
  private readonly missed = new Map<keyof Measures, Set<string>>();

  constructor(
    private readonly sql: Sql,
    readonly publication: number,
    versions: readonly IndexVersion[],
  ) {
    this.all = versions.map(
      ({ code, definition, firstDate, lastDate }) =>
        new Extent(code, definition.parent, firstDate, lastDate, (name) => this.measure(name, code)),
    );
  }

  /** Call it straight after a use, with no wait between, since requests share these. */
  takeMissed(): Promise<unknown>[] {
    const waits = [...this.missed].map(([name, codes]) => this.take(name, [...codes]));
    this.missed.clear();
    return waits;
  }

  private measure<Name extends keyof Measures>(name: Name, code: string): Measures[Name] | undefined {
    const value = this.taken.get(keyOf(name, code)) as Measures[Name] | undefined;
    if (value === undefined) this.missed.set(name, (this.missed.get(name) ?? new Set<string>()).add(code));
    return value;
  }

  private take(name: keyof Measures, codes: readonly string[]): Promise<unknown> {
    const fresh = codes.filter((code) => !this.taking.has(keyOf(name, code)));
    if (fresh.length > 0) {
      const reading = readMeasure(this.sql, this.publication, name, fresh)
        .then((rows) => rows.forEach(({ code, value }) => this.taken.set(keyOf(name, code), value)))
        .finally(() => fresh.forEach((code) => this.taking.delete(keyOf(name, code))));
      for (const code of fresh) this.taking.set(keyOf(name, code), reading);
    }
    return Promise.all(codes.flatMap((code) => this.taking.get(keyOf(name, code)) ?? []));
  }
}

function keyOf(name: keyof Measures, code: string): string {
  return `${name} ${code}`;
}
