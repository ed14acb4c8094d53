import type { ComingMembership, Profile, Stake } from '../facts/facts';
import type { Currency } from '../values/currency';
import { dayNumber, type IsoDate } from '../values/date';
import type { DecimalText } from '../values/decimal';
import type { Scaled } from '../values/scaled';

/** All that is known of one line of stock, whatever indices hold it. */
export interface Line {
  readonly id: string;
  /**
   * Its place in the order in which the market met its lines. An index must not save it: the market can be rebuilt, in
   * another order, while the index's own checkpoint stands.
   */
  readonly place: number;
  /** Set it with `setProfile`. */
  profile: Profile | undefined;
  /** Each currency that it had before, with the first day on which it no longer did. Oldest first. */
  formerCurrencies: readonly { readonly until: IsoDate; readonly currency: Currency }[] | undefined;
  /** `profile.listed`, which every price row is compared with, as a day number. */
  listedDay: number | undefined;
  /** How many it is a member of. */
  universes: number;
  /** The memberships that have been announced and have not begun. */
  coming: readonly ComingMembership[] | undefined;
  /** A provider's capping factors, by universe. Each lapses when the line leaves that universe. */
  factors: ReadonlyMap<string, DecimalText> | undefined;

  /** The last known price, adjusted for actions since. Set it with `setClose`. */
  close: DecimalText | undefined;
  /** The date of the price row that `close` is, unless it has been adjusted. */
  closeDate: IsoDate | undefined;
  /** `close` as the daily sum needs it, worked out once for all indices. */
  scaledClose: Scaled | undefined;
  longClose: boolean;
  firstPriced: IsoDate | undefined;
  /** The date of the last price row that was taken. */
  lastTraded: IsoDate | undefined;
  priceRows: number;
  /** How many of them are from before it was listed, once it has been. */
  rowsBeforeListing: { readonly listed: IsoDate; readonly rows: number } | undefined;

  shares: DecimalText | undefined;
  freeFloat: DecimalText;
  foreignLimit: DecimalText | undefined;
  /** Every holders row so far, oldest first. */
  stakes: readonly Stake[] | undefined;
  /** Its shares, float and holders are another line's, from a spin-off or conversion. */
  derived: boolean;
  spunOff: boolean;
  /** It was spun off with no price and has not traded. Its close is 0, and its value is inside its parent's. */
  unvalued: boolean;

  /** The first calculation day of its suspension. */
  suspendedOn: IsoDate | undefined;
  /** A suspension price stated at this open, which is to be the day's close. */
  heldAt: DecimalText | undefined;
  /** The ex-date on which it last left by an action. */
  leftOn: IsoDate | undefined;
  takeover: { readonly date: IsoDate; readonly freeFloat: DecimalText } | undefined;
}

export interface PricedLine extends Line {
  profile: Profile;
  close: DecimalText;
}

/** Every field is set, so that all lines have one shape in the daily loops. */
export function newLine(id: string, place = 0): Line {
  return {
    id,
    place,
    profile: undefined,
    formerCurrencies: undefined,
    listedDay: undefined,
    universes: 0,
    coming: undefined,
    factors: undefined,
    close: undefined,
    closeDate: undefined,
    scaledClose: undefined,
    longClose: false,
    firstPriced: undefined,
    lastTraded: undefined,
    priceRows: 0,
    rowsBeforeListing: undefined,
    shares: undefined,
    freeFloat: '1',
    foreignLimit: undefined,
    stakes: undefined,
    derived: false,
    spunOff: false,
    unvalued: false,
    suspendedOn: undefined,
    heldAt: undefined,
    leftOn: undefined,
    takeover: undefined,
  };
}

export function setClose(line: Line, close: DecimalText | undefined, rowDate?: IsoDate): void {
  line.close = close;
  line.closeDate = rowDate;
  line.scaledClose = undefined;
}

export function setProfile(line: Line, profile: Profile): void {
  line.profile = profile;
  line.listedDay = profile.listed === undefined ? undefined : dayNumber(profile.listed) | 0;
}

export function isPriced(line: Line): line is PricedLine {
  return line.close !== undefined && line.profile !== undefined;
}

/** Gives a new line another's float and holders, until it has rows of its own. */
export function deriveCapital(line: Line, source: Line, shares: DecimalText): void {
  line.shares = shares;
  line.freeFloat = source.freeFloat;
  line.foreignLimit = source.foreignLimit;
  line.stakes ??= source.stakes;
  line.derived = true;
}

export function companyOf(line: Line): string {
  return line.profile?.company ?? line.id;
}

export function currencyOn(line: Pick<PricedLine, 'profile' | 'formerCurrencies'>, date: IsoDate): Currency {
  return line.formerCurrencies?.find(({ until }) => date < until)?.currency ?? line.profile.currency;
}
