import { day } from '../display/figures';
import type { Factsheet } from './factsheet';
import { holdingsSheet } from './holdings-sheet';
import { type Content, type Html, markup, section } from './html';
import { monthsSheet, performanceSheet } from './performance-sheet';
import { STYLE } from './style';

const NOTES = [
  'A total return reinvests gross dividends, and a net return reinvests them after withholding tax.',
  'Volatility and tracking error are those of daily returns, scaled to a year of 252 days.',
  'A maximum drawdown is the largest fall from one close to a later one.',
];
const NOTES_ON_HOLDINGS = [
  'A market value is the part that the index holds, after investability and capping.',
  'A metric is a mean by weight over the constituents that have a figure, and its coverage is their weight.',
];
const NOTICE =
  'The figures are calculated from the data that was loaded, and are not those of any index provider. ' +
  'Past performance is no guide to future returns.';

/** One page of HTML that needs no other file, runs no script and prints on two sheets. */
export function writeFactsheet(sheet: Factsheet): string {
  const { code, name, date, holdings, terms, publication, fictional } = sheet;
  const { id, publishedAt, revision } = publication;
  const page = (number: number, title: Html, body: Content): Html =>
    markup`<div class="sheet">
      <header>
        <p><span>Index factsheet · ${code}</span>${fictional && markup`<b class="fictional">Fictional demo data</b>`}<span>At the close of ${day(date)}</span></p>
        ${title}
      </header>
      ${body}
      <div class="rest"></div>
      <footer>
        <span>From publication ${id} of ${day(publishedAt)}, ${publishedAt.slice(11, 16)} UTC, on revision ${revision} of the data. Calculated by groundrules.</span>
        <span>${number} of 2</span>
      </footer>
    </div>`;
  const notes = [...NOTES, ...(holdings ? NOTES_ON_HOLDINGS : []), NOTICE].join(' ');
  return markup`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <title>${name}: factsheet, ${day(date)}</title>
        <link rel="icon" href="data:," />
        <style>${STYLE}</style>
      </head>
      <body>
        <main>
          ${page(1, markup`<h1>${name}</h1>`, performanceSheet(sheet))}
          ${page(2, markup`<div class="name">${name}</div>`, [
            holdings ? holdingsSheet(holdings, terms) : monthsSheet(sheet),
            section('Notes', markup`<p class="note">${notes}</p>`),
          ])}
        </main>
      </body>
    </html>`.text;
}
