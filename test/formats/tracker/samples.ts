import { join } from 'node:path';
import { describeProblem, type Problem, type ReadOptions } from '../../../src/formats/records';
import { readServiceFile } from '../../../src/formats/tracker/read-service-file';
import { writeFiles } from '../../support/files';

interface Rows {
  levels?: string[];
  amendments?: string[];
  dividends?: string[];
}

/** The first amendment is on line 13, if there is one row of levels. */
export function trackerFile(
  title: string,
  { levels = ['TST,Test TST,3,3,1,1,1,1,0'], amendments = [], dividends = [] }: Rows,
) {
  return `${[
    title,
    'Test TST Tracker Service',
    '',
    'TRACK01 - Index level data',
    '',
    'Index Code,Index/Sector Name,Old Number of Constituents,New Number of Constituents,Previous Market Capitalisation,New Market Capitalisation,Previous Divisor,New Divisor,XD Adjustment Value',
    ...levels,
    'YYYYYYYYYY',
    '',
    'TRACK02 - Stock level data - weighting amendments',
    '',
    'Cons Code,Constituent Name,SEDOL,ISIN,Country Code,Exchange Code,Currency Code,Index Marker,Closing Subsector Code,New Subsector Code,Closing Price,Price Adjustment Factor,Adjusted Price,Previous Shares In Issue,New Shares In Issue,Previous Investability Weight,New Investability Weight,Amendment Code,Amendment Notes',
    ...amendments,
    'YYYYYYYYYY',
    '',
    'TRACK03 - Stock level data - Ex-dividend changes',
    '',
    'Cons Code,Constituent Name,SEDOL,ISIN,Country Code,Exchange Code,Subsector Code,Shares in Issue,Investability Weight,Ex-Dividend Date,Dividend Amount,Currency Code,Index Marker,XD Adjustment Value,FTSE Dividend Code,FTSE Dividend Notes',
    ...dividends,
    'YYYYYYYYYY',
    'XXXXXXXXXX',
  ].join('\n')}\n`;
}

/** Wrapped within names, with one empty field too many, and with a divisor in dollars. */
export const UNTIDY_TRACKER = trackerFile('05/03/2024 (C) Example Indices, 2024', {
  levels: ['TST,Test of\nUntidiness,3,3,2250.000000,2300.000000,22500000.000000,23000000.000000,0.104'],
  amendments: ['P2,Birch\nWater,0000022,GB0000000025,UK,LON,GBX,TST,,,,,,,,,50.000000,60.000000,IC,Float'],
  dividends: ['P2,"Birch",0000022,GB0000000025,UK,LON,0537,80000000,60.00,05/03/2024,4.000000,GBX,TST,0.104,F,', ''],
});

/** Month-first rows under a day-first title, with leading spaces and twelve X. */
export const UNTIDY_RATES = `05/03/2024(C) Example Indices
 Rates

Date,ISO Currency Code,USD Exchange Rate
 03/05/2024,EUR,0.921500
 03/05/2024,JPY,150.250000
 XXXXXXXXXXXX
`;

export async function readService(content: string | Uint8Array, options: ReadOptions = {}) {
  const folder = writeFiles({ 'f.csv': content });
  const heard = { errors: [] as string[], warnings: [] as string[] };
  const to = (list: string[]) => (problem: Problem) => void list.push(describeProblem({ ...problem, file: 'f.csv' }));
  const reporter = { error: to(heard.errors), warning: to(heard.warnings), note() {}, progress() {} };
  const file: any = await readServiceFile(join(folder, 'f.csv'), options, reporter);
  return { file, ...heard };
}
