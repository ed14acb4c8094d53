import { englishBankHolidays } from '../holidays/england';
import { frankfurtHolidays } from '../holidays/frankfurt';
import { newYorkHolidays } from '../holidays/new-york';
import { parisHolidays } from '../holidays/paris';
import { tokyoHolidays } from '../holidays/tokyo';
import { addDays, type IsoDate, weekdayOf, yearOf } from './date';

const BUILT_IN = new Map([
  ['GB', englishBankHolidays],
  ['XETR', frankfurtHolidays],
  ['XLON', englishBankHolidays],
  ['XNYS', newYorkHolidays],
  ['XPAR', parisHolidays],
  ['XTKS', tokyoHolidays],
]);

export const BUILT_IN_CALENDARS = [...BUILT_IN.keys()];

export function isBuiltInCalendar(name: string): boolean {
  return BUILT_IN.has(name);
}

/** The days on which an index is calculated: Monday to Friday, less a named calendar's holidays, and its extra sessions. */
export class Calendar {
  private readonly holidays: Set<IsoDate>;
  private readonly sessions: Set<IsoDate>;
  private readonly yearsAdded = new Set<number>();
  private readonly successors = new Map<IsoDate, IsoDate>();
  private lastAsked: { readonly date: IsoDate; readonly isOpen: boolean } | undefined;

  /**
   * @param holidays Loaded holidays, which extend the built-in ones of that name.
   * @param sessions Days that are open whatever else says so.
   */
  constructor(
    readonly name?: string,
    holidays: Iterable<IsoDate> = [],
    sessions: Iterable<IsoDate> = [],
  ) {
    this.holidays = new Set(holidays);
    this.sessions = new Set(sessions);
  }

  isOpen(date: IsoDate): boolean {
    if (date === this.lastAsked?.date) return this.lastAsked.isOpen;
    this.addBuiltIn(yearOf(date));
    const isOpen = (weekdayOf(date) <= 5 && !this.holidays.has(date)) || this.sessions.has(date);
    this.lastAsked = { date, isOpen };
    return isOpen;
  }

  onOrBefore(date: IsoDate): IsoDate {
    return this.isOpen(date) ? date : this.previous(date);
  }

  onOrAfter(date: IsoDate): IsoDate {
    return this.isOpen(date) ? date : this.next(date);
  }

  next(date: IsoDate): IsoDate {
    const next = this.successors.get(date) ?? this.onOrAfter(addDays(date, 1));
    this.successors.set(date, next);
    return next;
  }

  previous(date: IsoDate): IsoDate {
    return this.onOrBefore(addDays(date, -1));
  }

  /** The calculation day `count` days later, or earlier if `count` is negative. */
  shift(date: IsoDate, count: number): IsoDate {
    let day = date;
    for (let step = 0; step < Math.abs(count); step++) day = count > 0 ? this.next(day) : this.previous(day);
    return day;
  }

  private addBuiltIn(year: number): void {
    if (this.name === undefined || this.yearsAdded.has(year)) return;
    this.yearsAdded.add(year);
    for (const day of BUILT_IN.get(this.name)?.(year) ?? []) this.holidays.add(day);
  }
}
