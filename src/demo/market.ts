import { Calendar } from '../core/values/calendar';
import type { IsoDate } from '../core/values/date';
import { COUNTRIES, type Country } from './countries';
import { Economy } from './economy';
import type { Company, Line } from './listing';
import { Names } from './names';
import { Random } from './random';
import { Rows } from './rows';

export const DAYS_A_YEAR = 261;

export interface MarketOptions {
  /** Any whole number. */
  readonly seed: number;
  /** How many lines are quoted at a time. New issues replace those that leave, so the files name more. */
  readonly securities: number;
  /** The first and last day. A later `to` adds days, and changes none of those before. */
  readonly from: IsoDate;
  readonly to: IsoDate;
  /** Multiplies the rate of corporate events, so that a small or short market has some of each. 1 unless given. */
  readonly eventRate?: number;
}

/** The state of the fictional market on one weekday, and the tasks that wait for later ones. */
export class Market {
  readonly random: Random;
  readonly names: Names;
  readonly economy: Economy;
  readonly rows = new Rows();
  readonly weekdays = new Calendar();
  readonly companies = new Set<Company>();
  readonly lines: Line[] = [];
  /** Lines that need a shares row today. It is written once, after all of the day's events. */
  readonly recounted = new Set<Line>();
  companiesFounded = 0;
  linesIssued = 0;
  date: IsoDate;
  /** Weekdays since the first. */
  day = 0;
  private closed = new Set<Country>();
  private readonly calendars = new Map(COUNTRIES.map((country) => [country, new Calendar(country.exchange)]));
  private readonly agenda = new Map<number, (() => void)[]>();

  constructor(readonly options: MarketOptions) {
    this.random = new Random(options.seed);
    this.names = new Names(this.random);
    this.economy = new Economy(this.random);
    this.date = this.weekdays.onOrAfter(options.from);
  }

  /** Every exchange trades on the first day, so that every line starts with a price. */
  advance(): void {
    this.date = this.weekdays.next(this.date);
    this.day++;
    const monthDay = this.date.slice(5);
    const isHoliday = (country: Country): boolean =>
      !this.calendars.get(country)?.isOpen(this.date) || monthDay === '01-01' || country.holidays.includes(monthDay);
    this.closed = new Set(COUNTRIES.filter(isHoliday));
  }

  isOpen(country: Country): boolean {
    return !this.closed.has(country);
  }

  /** Runs a task in so many weekdays, or as soon after as the company's exchange is open, unless it has gone. */
  schedule(company: Company, days: number, task: () => void): void {
    const due = this.day + Math.max(1, Math.round(days));
    const tasks = this.agenda.get(due) ?? [];
    this.agenda.set(due, tasks);
    tasks.push(() => {
      if (company.lines.length === 0) return;
      if (this.isOpen(company.country)) task();
      else this.schedule(company, 1, task);
    });
  }

  /** Runs a task so many times a year, starting at a random point in the first period. */
  repeat(company: Company, timesAYear: number, task: () => void): void {
    const period = DAYS_A_YEAR / timesAYear;
    const run = (): void => {
      task();
      this.schedule(company, period, run);
    };
    this.schedule(company, this.random.between(2, period), run);
  }

  runAgenda(): void {
    for (const task of this.agenda.get(this.day) ?? []) task();
    this.agenda.delete(this.day);
  }

  valueInUsd(line: Line): number {
    return (line.price * line.shares) / this.economy.unitsPerUsd(line.company.country.currency);
  }
}
