import { addDays, type IsoDate } from '../core/values/date';
import { EMERGING } from './countries';
import { fictionalIsin, fictionalSedol } from './identifiers';
import type { Company, Line } from './listing';
import type { Market } from './market';
import { startOwnership } from './ownership';
import { writeMemberships } from './universes';

/** Weekdays after a line's listing or action in which nothing else happens to it. */
export const QUIET_DAYS = 8;

export type LineTerms = Pick<Line, 'price' | 'shares'> & Partial<Pick<Line, 'shareClass' | 'label' | 'freeFloat'>>;

/** Starts quoting a line. The caller puts it in its universes. */
export function issueLine(market: Market, company: Company, terms: LineTerms): Line {
  const { random } = market;
  const serial = ++market.linesIssued;
  const closelyHeld = random.next() * random.next();
  const thin = company.onAim && random.chance(0.25);
  const line: Line = {
    id: `FIC${String(serial).padStart(5, '0')}`,
    serial,
    company,
    shareClass: terms.shareClass ?? 'ordinary',
    label: terms.label ?? '',
    listed: market.day > 0 ? market.date : market.weekdays.onOrBefore(addDays(market.date, -random.integer(400, 9000))),
    ticker: market.names.ticker(company.name),
    price: terms.price,
    shares: Math.max(1, Math.round(terms.shares)),
    freeFloat: terms.freeFloat ?? 1 - (company.onAim ? 1 : 0.75) * Math.min(0.9, closelyHeld),
    foreignLimit: EMERGING.has(company.country.code) && random.chance(0.25) ? random.pick([0.24, 0.49]) : undefined,
    turnover: thin ? random.between(0.00008, 0.0003) : random.between(0.0012, 0.007),
    holders: [],
    universes: new Map(),
    suspended: false,
    lastTraded: -Infinity,
    lastAction: market.day,
    busyUntil: market.day + QUIET_DAYS,
  };
  company.lines.push(line);
  market.lines.push(line);
  describeLine(market, line);
  startOwnership(market, line);
  return line;
}

/** Writes a securities row, which holds from `date` or else from the beginning. */
export function describeLine({ rows }: Market, line: Line, date?: IsoDate): void {
  const { id, name, country, business, onAim } = line.company;
  rows.add('securities', {
    security: line.id,
    date,
    currency: country.currency,
    name: name + line.label,
    company: id,
    country: country.code,
    exchange: onAim ? 'AIMX' : country.exchange,
    isin: fictionalIsin(line.serial),
    sedol: fictionalSedol(line.serial),
    ticker: line.ticker,
    icb: business.icb,
    share_class: line.shareClass,
    listed: line.listed,
  });
}

/** Stops quoting a line from today. */
export function retireLine(market: Market, line: Line): void {
  const { company } = line;
  writeMemberships(market, line, market.weekdays.previous(market.date));
  market.recounted.delete(line);
  market.lines.splice(market.lines.indexOf(line), 1);
  company.lines.splice(company.lines.indexOf(line), 1);
  if (company.lines.length === 0) market.companies.delete(company);
}
