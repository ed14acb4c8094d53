import type { Activity, GreenRevenueSource, HolderKind, ShareClass } from '../core/facts/vocabulary';
import type { IsoDate } from '../core/values/date';
import type { Business } from './businesses';
import type { Country } from './countries';

export interface Company {
  readonly id: string;
  readonly country: Country;
  readonly business: Business;
  /** Quoted on London's junior market. */
  readonly onAim: boolean;
  /** Its main line first. A company with none left has gone. */
  readonly lines: Line[];
  name: string;
  /** The part of its business that is environmental. */
  greenShare: number;
  environmentalScore: number;
  readonly greenSource: GreenRevenueSource;
  readonly involvement: Map<Activity, number>;
  readonly dividendYield: number;
  readonly beta: number;
  /** The daily deviation of the moves that are its own. */
  readonly volatility: number;
  /** The sum of those moves so far. */
  excess: number;
  /** News that moves the price today. */
  surprise: number;
}

export interface Holder {
  readonly name: string;
  readonly kind: HolderKind;
  share: number;
}

/** One line of stock. Its figures are floats until they are printed: the printed ones are the market's facts. */
export interface Line {
  readonly id: string;
  readonly serial: number;
  readonly company: Company;
  readonly shareClass: ShareClass;
  /** What follows the company's name, such as ` B`. */
  readonly label: string;
  readonly listed: IsoDate;
  ticker: string;
  /** What it is worth now, whether or not it trades today. */
  price: number;
  shares: number;
  freeFloat: number;
  readonly foreignLimit?: number;
  /** The part of its free shares that trades on a usual day. */
  turnover: number;
  readonly holders: Holder[];
  /** The first day of each universe membership that is open. */
  readonly universes: Map<string, IsoDate>;
  suspended: boolean;
  /** Day numbers: of its last price row, of its last action, and before which no new event may start. */
  lastTraded: number;
  lastAction: number;
  busyUntil: number;
}
