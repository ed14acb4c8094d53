import type { Kind } from '../../core/facts/kinds';
import { FileFault } from '../file-report';
import { findHeading } from '../header/headings';
import { matchKind } from '../header/match-kind';
import type { Layout } from '../table/table';

interface Source {
  /** Its header has one key from each list. */
  readonly knownBy: readonly (readonly string[])[];
  /** What it holds, and why it cannot be read as it stands. */
  readonly holds: string;
  /** The kinds that `--kind` can take from it as it stands. Any other needs its columns named too. */
  readonly gives?: readonly Kind[];
  /** The kind that it rightly gives with no flag, if its header fits that. */
  readonly passesAs?: Kind;
}

const holdings = (fund: string): string =>
  `the holdings of ${fund} fund. Its shares are those held and not those in issue, and not every row is a security`;

/** Files whose headings would pass for ours, although they mean something else. */
const SOURCES: readonly Source[] = [
  {
    knownBy: [['assetclass'], ['weight'], ['notionalvalue', 'marketcurrency', 'fxrate']],
    holds: holdings('an iShares'),
  },
  { knownBy: [['sharesheld'], ['weight']], holds: holdings('a SPDR') },
  {
    knownBy: [
      ['holdings', 'holdingname'],
      ['offunds', 'offund'],
    ],
    holds: holdings('a Vanguard'),
  },
  { knownBy: [['fundticker'], ['holdingticker']], holds: holdings('an Invesco') },
  {
    knownBy: [['indexsymbol'], ['capfactor', 'weightfactor', 'indexdivisor']],
    holds: "the composition of a STOXX index, with the provider's own factors and level",
    gives: ['securities', 'shares'],
    passesAs: 'shares',
  },
  {
    knownBy: [['indexname'], ['closingindexvalue']],
    holds: "the levels of NSE's indices, which are not securities' prices",
  },
];

export const unsupported: Layout = (table) => {
  const source = SOURCES.find(({ knownBy }) => knownBy.every((keys) => findHeading(table, ...keys)));
  const { kind, columns } = table.options;
  // A file with a column of our own name has been prepared for us.
  if (!source || findHeading(table, 'security') || (kind && (columns ?? source.gives?.includes(kind))))
    return undefined;
  if (
    !kind &&
    source.passesAs &&
    matchKind(table.headings, table.options, table.header.line)?.kind === source.passesAs
  ) {
    const cause = `The file gives ${source.holds}. It is read as ${source.passesAs} alone.`;
    return void table.report.warning({ line: table.header.line, cause });
  }
  const parts = source.gives?.map((some) => `--kind ${some}`).join(' or ') ?? '--kind and --column FROM=TO';
  throw new FileFault({
    line: table.header.line,
    cause: `The file gives ${source.holds}.`,
    remedy: `Leave it out, or take what you need from it with ${parts}.`,
  });
};
