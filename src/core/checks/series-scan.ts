/**
 * Figures further apart than this, in days, are compared only across a break in a series. So a change on one date can be
 * checked against a short stretch of the store, however long its history.
 */
export const REACH_DAYS = 45;

/** A figure that has not moved for this many days is stale. */
const UNCHANGED_DAYS = 10;
/** So is one this old. The longest public holidays are shorter. */
export const MISSING_DAYS = 14;

/** Smaller moves are not worth a closer look. */
const NOTABLE_RATIO = 1.4;
/** Equal figures either side of a longer break are chance. */
const MAX_RUN_BREAK_DAYS = 7;
/** Keeps memory flat on a file of nonsense. */
const MAX_MARKS = 100;

/** `day` is a day number. */
export interface Point {
  readonly day: number;
  readonly value: number;
}

export interface Step {
  readonly from: Point;
  readonly to: Point;
}

/** Watches one series of prices or rates go by in date order, and keeps only what a check may want to see. */
export class SeriesScan {
  readonly jumps: Step[] = [];
  /** From the start of a run of equal figures to the row on which it became stale. */
  readonly unchanged: Step[] = [];
  /** Steps across more than REACH_DAYS. */
  readonly breaks: Step[] = [];
  first?: Point;
  lowest = Infinity;
  highest = -Infinity;
  /** False once a row has come out of order or gone unseen: the marks then mean nothing. */
  complete = true;

  private readonly beforeGaps: Point[] = [];
  private day = -Infinity;
  private value = NaN;
  private runStart = -Infinity;

  add(day: number, value: number): void {
    const gap = day - this.day;
    if (gap <= 0) this.complete = false;
    if (!this.complete) return;
    if (value !== this.value || gap > MAX_RUN_BREAK_DAYS) {
      this.runStart = day;
    } else if (day - this.runStart >= UNCHANGED_DAYS && this.day - this.runStart < UNCHANGED_DAYS) {
      keep(this.unchanged, { from: { day: this.runStart, value }, to: { day, value } });
    }
    if (gap <= REACH_DAYS && (value > this.value * NOTABLE_RATIO || this.value > value * NOTABLE_RATIO)) {
      keep(this.jumps, { from: this.latest, to: { day, value } });
    }
    if (gap > MISSING_DAYS) this.afterGap({ day, value });
    if (value < this.lowest) this.lowest = value;
    if (value > this.highest) this.highest = value;
    this.day = day;
    this.value = value;
  }

  /** Each last figure before a gap, counting one that runs on to `lastDay`. */
  gapsUntil(lastDay: number): Point[] {
    const open = this.day > -Infinity && lastDay - this.day >= MISSING_DAYS;
    return open ? [...this.beforeGaps, this.latest] : this.beforeGaps;
  }

  private afterGap(to: Point): void {
    if (this.first) keep(this.beforeGaps, this.latest);
    if (this.first && to.day - this.day > REACH_DAYS) keep(this.breaks, { from: this.latest, to });
    this.first ??= to;
  }

  private get latest(): Point {
    return { day: this.day, value: this.value };
  }
}

function keep<Mark>(marks: Mark[], mark: Mark): void {
  if (marks.length < MAX_MARKS) marks.push(mark);
}
