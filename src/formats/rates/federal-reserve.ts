import { knownCurrency } from '../cells/codes';
import { FileFault } from '../file-report';
import { findHeading, type Heading, keyOf } from '../header/headings';
import { readDatedSeries } from '../layouts/wide-series';
import type { Layout, Table } from '../table/table';
import { list, quote } from '../wording';
import { readPairColumns } from './pairs';
import type { Pair } from './per-dollar';

/** The Federal Reserve's own codes for countries, which are not ISO's. */
const CURRENCIES: Readonly<Record<string, string>> = {
  AL: 'AUD',
  BZ: 'BRL',
  CA: 'CAD',
  CH: 'CNY',
  DN: 'DKK',
  EU: 'EUR',
  HK: 'HKD',
  IN: 'INR',
  JA: 'JPY',
  JP: 'JPY',
  KO: 'KRW',
  MA: 'MYR',
  MX: 'MXN',
  NO: 'NOK',
  NZ: 'NZD',
  SD: 'SEK',
  SF: 'ZAR',
  SI: 'SGD',
  SL: 'LKR',
  SZ: 'CHF',
  TA: 'TWD',
  TH: 'THB',
  UK: 'GBP',
  US: 'USD',
  VZ: 'VES',
};

const INTEREST_RATES =
  /^(SOFR(\d+DAYAVG)?|EFFR|OBFR|IORB|DFF|FEDFUNDS|DPRIME|DGS\d+(MO)?|DTB\d+(WK|YR)?|TB\dMS|IUDSOIA|ECBESTR\w+|ECBDFR)$/;

/** H.10, from the Board's data download. The series' ids are the header, and the rows above describe them. */
export const h10: Layout = (table) => {
  const { headings, above } = table;
  if (headings[0]!.key !== 'timeperiod' || !headings.some(({ text }) => /\bRXI(\$US)?_N\./.test(text)))
    return undefined;
  const described = ['unit', 'currency'].map((label) => above.find(({ fields }) => keyOf(fields[0]!) === label));
  return readSeries(table, headings[0]!, ({ text, index }) => {
    const [, inDollars, country] = /\bRXI(\$US)?_N\.B\.(\w\w)$/.exec(text) ?? [];
    const stated = described.map((row) => knownCurrency(row?.fields[index]?.trim().slice(-3) ?? ''));
    const currency = country && (stated.find((code) => code && code !== 'USD') ?? CURRENCIES[country]);
    if (!currency) return undefined;
    // The Multiplier row describes no figure of the file, so it is not applied.
    return inDollars ? { base: currency, counter: 'USD' } : { base: 'USD', counter: currency };
  });
};

/** A download from FRED: a date, and a column for each series. DEXUSEU is dollars for a euro, and DEXJPUS yen for a dollar. */
export const fred: Layout = (table) => {
  const date = findHeading(table, 'date', 'observationdate');
  const series = table.headings.filter((heading) => heading !== date && heading.name !== '');
  if (!date || series.length === 0) return undefined;
  const ids = series.map(({ name }) => name.toUpperCase());
  if (ids.some((id) => /^D?EX(US[A-Z]{2}|[A-Z]{2}US)(_|$)/.test(id))) return readSeries(table, date, fredPair);
  // SOFR is a fund's ticker too, so a wide table of prices with our own heading stays one.
  const isFreds = date.name === 'DATE' || date.key === 'observationdate';
  const { kind } = table.options;
  if (kind === 'index_levels' && date.key === 'observationdate' && !findHeading(table, 'level'))
    return readDatedSeries(table, kind, date, series);
  const areRates = kind ? kind === 'interest_rates' : ids.every((id) => INTEREST_RATES.test(id));
  if (!isFreds || !areRates || findHeading(table, 'rate', 'series')) return undefined;
  table.report.note({ cause: `Read as interest rates in per cent a year, as FRED gives them: ${list(ids)}.` });
  return readDatedSeries(
    table,
    'interest_rates',
    date,
    series.map((heading) => ({ ...heading, percent: true, renamed: true })),
  );
};

function fredPair({ name }: Heading): Pair | undefined {
  const [, ...countries] = /^DEX(\w\w)(\w\w)(?:_\d{8})?$/.exec(name.toUpperCase()) ?? [];
  const [counter, base] = countries.map((country) => CURRENCIES[country]);
  return base && counter ? { base, counter } : undefined;
}

function readSeries(table: Table, date: Heading, pairOf: (heading: Heading) => Pair | undefined): ReturnType<Layout> {
  const { headings, header, options, report } = table;
  if ((options.kind ?? 'fx') !== 'fx') return undefined;
  const series = headings.filter((heading) => heading !== date && heading.name !== '');
  const pairs = new Map(
    series.flatMap((heading): [Heading, Pair][] => (pairOf(heading) ? [[heading, pairOf(heading)!]] : [])),
  );
  const others = list(series.filter((heading) => !pairs.has(heading)).map(({ text }) => quote(text)));
  if (pairs.size === 0) {
    const cause = `The file has no daily exchange rate, only averages, changes or other series: ${others}.`;
    throw new FileFault({ line: header.line, cause, remedy: 'Download the daily series, in its own units.' });
  }
  if (pairs.size < series.length)
    report.warning({ line: header.line, cause: `Ignored, as not daily exchange rates: ${others}.` });
  return readPairColumns(table, date, pairs);
}
