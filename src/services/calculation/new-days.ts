import type { IndexRun } from '../../core/engine/index-run';
import type { Calendar } from '../../core/values/calendar';
import { addDays, type IsoDate } from '../../core/values/date';
import { toPlaces } from '../../core/values/fixed';
import { listOf } from '../../core/values/wording';
import { Freshness, type Part, type StaleDay } from './freshness';
import type { Job } from './plan';

/** In calendar days: enough for the closes that the first to be judged is compared with. */
const LEAD_DAYS = 21;
/** So many sound closes in a row show that an index's lines are priced, and move, from day to day. */
const SOUND_RUN = 4;
const NAMED = 3;

/**
 * Finds the days that a job would publish for the first time on stale prices. A first calculation is of a history, in
 * which such days are holidays, so only its last day is judged.
 */
export class NewDays {
  private readonly publishedTo: IsoDate | undefined;
  private readonly watchedFrom: IsoDate;
  private readonly freshness: Freshness;
  private readonly closes: (StaleDay | undefined)[] = [];

  constructor(
    private readonly run: IndexRun,
    { version, target }: Job,
    calendars: (name: string) => Calendar,
  ) {
    this.publishedTo = version?.lastDate ?? undefined;
    this.watchedFrom = addDays(this.publishedTo ?? target, -LEAD_DAYS);
    this.freshness = new Freshness(run, calendars);
  }

  /** To be called after each close. */
  watch(): void {
    const { day, state } = this.run;
    if (day.date < this.watchedFrom) return;
    const stale = this.freshness.judge();
    const isNew = this.publishedTo ? day.date > this.publishedTo : day.date !== state.launch?.date || stale?.nonePriced;
    if (isNew) this.closes.push(stale);
  }

  /** What is doubtful, in a few sentences however many the days are. Undefined if nothing is. */
  doubt(): string | undefined {
    const [first, ...others] = this.staleDays();
    if (!first) return undefined;
    const parts = [
      describePart(first.unpriced, 'no price'),
      describePart(first.unchanged, 'the same close as the day before'),
    ];
    const more =
      others.length > 0 ? ` Prices are also missing or unchanged on ${few(others.map(({ date }) => date))}.` : '';
    return `On ${first.date}, ${listOf(parts.flat(), 'and')}.${more}`;
  }

  private staleDays(): StaleDay[] {
    if (this.publishedTo) return this.closes.flatMap((stale) => stale ?? []);
    const [last, before] = [this.closes.at(-1), this.closes.slice(-1 - SOUND_RUN, -1)];
    const outOfCharacter = before.length === SOUND_RUN && before.every((stale) => !stale);
    return last && (last.nonePriced || outOfCharacter) ? [last] : [];
  }
}

function describePart({ securities, weight }: Part, has: string): string[] {
  return securities.length > 0 ? [`${toPlaces(weight * 100n, 1)}% of its weight has ${has} (${few(securities)})`] : [];
}

function few(items: readonly string[]): string {
  const rest = items.length - NAMED;
  return listOf(rest > 1 ? [...items.slice(0, NAMED), `${rest} more`] : items, 'and');
}
