import { FileFault } from '../file-report';
import type { RowFault } from '../records';
import type { Row } from '../source/sheet';

interface Ways<Way extends string> {
  readonly all: readonly Way[];
  /** Set by a flag. */
  readonly stated?: Way;
  /** Whether a cell reads the same in every way. It only saves time, so it may miss some. */
  isNeutral(text: string): boolean;
  read(text: string, way: Way): string | undefined;
  /** What to take if nothing in the file decides. */
  fallback(text: string): Way | undefined;
  ambiguous(text: string, readings: readonly [Way, string][]): RowFault;
}

/**
 * How a column writes its values, where there is more than one way: the order of a date, or the decimal mark. Each
 * value rules out the ways in which it makes no sense, and a value is read only once the ways left agree on it.
 */
export class Convention<Way extends string = string> {
  /** The fields that share it. */
  readonly indices: number[] = [];
  possible: readonly Way[];
  /** The value that last ruled a way out. */
  evidence?: { readonly line: number; readonly text: string };
  private doubted = false;

  constructor(private readonly ways: Ways<Way>) {
    this.possible = ways.stated ? [ways.stated] : ways.all;
  }

  get settled(): Way | undefined {
    return this.possible.length === 1 ? this.possible[0] : undefined;
  }

  /** Whether a value has been seen that cannot be read yet. */
  get inDoubt(): boolean {
    return this.doubted && !this.settled;
  }

  observe(rows: readonly Row[], isWhole: (row: Row) => boolean): void {
    for (const index of this.indices) {
      let previous = '';
      for (const row of rows) {
        if (this.possible.length === 1) return;
        const text = row.fields[index] ?? '';
        if (this.ways.isNeutral(text) || text === previous || row.numeric?.[index] || !isWhole(row)) continue;
        previous = text;
        const readings = this.readings(text);
        if (readings.length > 0 && readings.length < this.possible.length) {
          this.possible = readings.map(([way]) => way);
          this.evidence = { line: row.line, text: text.trim() };
        }
        this.doubted ||= disagree(readings);
      }
    }
  }

  /** The way to read this value. The rows must have been observed, and the whole file if that left a doubt. */
  wayFor(text: string, line: number, column: string): Way {
    if (this.possible.length === 1) return this.possible[0]!;
    const readings = this.readings(text);
    if (!disagree(readings)) return readings[0]?.[0] ?? this.possible[0]!;
    const way = this.ways.fallback(text);
    if (way && this.possible.includes(way)) return way;
    throw new FileFault({ line, column, ...this.ways.ambiguous(text.trim(), readings) });
  }

  private readings(text: string): [Way, string][] {
    return this.possible.flatMap((way): [Way, string][] => {
      const value = this.ways.read(text, way);
      return value === undefined ? [] : [[way, value]];
    });
  }
}

function disagree(readings: readonly [string, string][]): boolean {
  return readings.some(([, value]) => value !== readings[0]![1]);
}
