import type { IndexRun } from '../../src/core/engine/index-run';
import type { Holding } from '../../src/core/engine/index-state';
import type { DayResult } from '../../src/core/engine/results';
import { servedLevels } from '../../src/core/engine/served-levels';
import type { ServedLevel } from '../../src/core/level/served-level';
import { ratesOf } from '../../src/core/market/market';

interface Day {
  result: DayResult;
  holdings: Map<string, Holding>;
  levels: Map<string, ServedLevel>;
  values: Map<string, bigint>;
}

/** What one index published in a scenario. A date that is left out is the last one. */
export class History {
  private readonly days = new Map<string, Day>();

  constructor(private readonly index: IndexRun) {}

  record(stepped: readonly IndexRun[]) {
    const { index } = this;
    if (stepped.includes(index)) {
      const levels = new Map(servedLevels(index));
      const values = index.basket.lineValues(ratesOf(index.market.state.rates));
      this.days.set(index.day.date, { result: index.day, holdings: new Map(index.state.holdings), levels, values });
    }
    return this;
  }

  get dates() {
    return [...this.days.keys()];
  }

  get failure() {
    return this.index.failure;
  }

  get warnings() {
    return [...this.index.state.warnings.values()];
  }

  /** Each launch, review and capping, as `REVIEW cut-off effective`. */
  get timetable() {
    return this.results().flatMap(({ date, review }) => (review ? `${review.kind} ${review.cutOff} ${date}` : []));
  }

  day(date?: string) {
    return this.on(date).result;
  }

  members(date?: string) {
    return [...this.on(date).holdings.keys()].sort();
  }

  holds(security: string, date?: string) {
    return this.on(date).holdings.has(security);
  }

  position(security: string, date?: string) {
    return this.on(date).holdings.get(security);
  }

  levels(date?: string, currency = this.index.definition.currency) {
    return this.on(date).levels.get(currency);
  }

  level(date?: string, currency?: string) {
    return Number(this.levels(date, currency)?.price);
  }

  /** Each line's weight at that close, to nine places. */
  weights(date?: string) {
    const values = [...this.on(date).values].map(([id, value]) => [id, Number(value)] as const);
    const total = values.reduce((all, [, value]) => all + value, 0);
    return Object.fromEntries(values.map(([id, value]) => [id, Number((value / total).toFixed(9))]));
  }

  divisor(date?: string) {
    return Number(this.levels(date)?.divisor);
  }

  /** As `CA B`. */
  changes(date?: string) {
    return this.day(date).changes.map(({ code, security }) => `${code} ${security}`);
  }

  /** The last launch, review or capping. */
  review() {
    const review = this.results().findLast((day) => day.review)!.review!;
    const ids = (decisions: readonly { security: string }[]) => decisions.map(({ security }) => security);
    const { additions, deletions, reserveList } = review;
    return { ...review, additions: ids(additions), deletions: ids(deletions), reserveList: ids(reserveList) };
  }

  /** What the last launch or cut-off decided. */
  verdict(security: string) {
    const { verdicts } = this.results()
      .flatMap(({ announcements }) => announcements)
      .at(-1)!;
    return verdicts.find((verdict) => verdict.security === security)!;
  }

  /** The reserve list in use on the last day. */
  reserves() {
    return this.results()
      .findLast((day) => day.reserveList)
      ?.reserveList?.map(({ security }) => security);
  }

  private results() {
    return [...this.days.values()].map(({ result }) => result);
  }

  private on(date?: string) {
    if (date === undefined && this.failure) throw this.failure;
    const day = this.days.get(date ?? this.dates.at(-1) ?? '');
    if (!day) throw this.failure ?? new Error(`The index has no result for ${date ?? 'any day'}`);
    return day;
  }
}
