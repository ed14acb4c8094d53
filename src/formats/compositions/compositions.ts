import type { Kind } from '../../core/facts/kinds';
import { FileFault } from '../file-report';
import { findHeading, type Heading } from '../header/headings';
import { matchKind } from '../header/match-kind';
import type { Layout, Table } from '../table/table';
import { readComposition } from './read-composition';
import { type Role, type Source, SOURCES } from './sources';

const OF_INDEX: readonly Kind[] = ['weights', 'holdings'];
const OF_PROVIDER: readonly Kind[] = ['prices', 'fx', 'index_levels'];
const RENAMED = ['date', 'ticker', 'name', 'isin', 'sedol', 'cusip', 'country', 'currency', 'weight', 'shares'];

/** Someone else's list of what a fund or an index holds. Its headings would pass for ours, and mean something else. */
export const compositions: Layout = (table) => {
  const source = SOURCES.find(({ knownBy }) => knownBy.every((keys) => findHeading(table, ...keys)));
  if (!source) return undefined;
  const { kind, set = {}, columns } = table.options;
  const found = headingsByRole(table, source);
  // Our own file of holdings has `factor`, and a vendor's with a column `security` has been prepared for us.
  const isOurs = source.isPlain ? found.factor?.key === 'factor' && !set.universe : findHeading(table, 'security');
  if (isOurs) return undefined;

  const kinds = found.close ? [...OF_INDEX, ...OF_PROVIDER] : OF_INDEX;
  const isAsked = kind ? kinds.includes(kind) : (set.index ?? (source.isFund ? undefined : set.universe)) !== undefined;
  if (isAsked) return readComposition(table, source, found);
  if (kind ? (source.isPlain ?? columns ?? source.plainly?.includes(kind)) : keepsShares(table, source))
    return undefined;
  throw new FileFault({
    line: table.header.line,
    cause: `The file gives ${source.holds}${source.isFund ? ', whose shares are those held and not those in issue' : ''}.`,
    remedy: `Load it as an index's weights and holdings with --set index=CODE${kind ? `, and without --kind ${kind}` : ''}.`,
  });
};

/** A heading that `--column` gives one of our names has that role. */
function headingsByRole(table: Table, { columns }: Source): Partial<Record<Role, Heading>> {
  const entries = Object.entries(columns).flatMap(([role, keys]) => {
    const heading = keys.map((key) => findHeading(table, key)).find(Boolean);
    return heading ? [[role, heading]] : [];
  });
  const renamed = table.headings.filter((some) => some.renamed && RENAMED.includes(some.key));
  return Object.fromEntries([...entries, ...renamed.map((heading) => [heading.key, heading])]) as object;
}

/** Without a flag, a provider's file that fits `shares` gives those. */
function keepsShares({ headings, options, header, report }: Table, { holds, isFund, isPlain }: Source): boolean {
  if (isFund || matchKind(headings, options, header.line)?.kind !== 'shares') return Boolean(isPlain);
  report.note({
    line: header.line,
    cause: `The file gives ${holds}. It is read as shares alone.`,
    remedy: "To load it as an index's holdings, add --set index=CODE; or as a universe, --set universe=NAME.",
  });
  return true;
}
