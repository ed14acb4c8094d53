import { closest, distance } from 'fastest-levenshtein';
import { groupBy } from '../../core/values/order';
import type { FactTable } from '../../store/import/fact-table';
import {
  knownSecurities,
  type KnownSecurity,
  type Mention,
  unknownMentions,
} from '../../store/import/staged-securities';
import type { Draft } from './draft';
import { securitiesOfVendorCode } from './vendor-codes';

/** An id is a near miss of one that differs in at most this share of its characters. */
const NEAR_MISS_SHARE = 1 / 3;

/**
 * Finds the ids in the staged rows, and among `others`, that are no security. One that is a single security's ISIN or
 * SEDOL, or its id or SEDOL less the leading zeros, or a vendor's code for it, is returned with that security; the rest are problems.
 */
export async function resolveSecurities(
  draft: Draft,
  tables: readonly FactTable[],
  others: readonly Mention[] = [],
): Promise<Map<string, string>> {
  const known = await knownSecurities(draft.sql);
  const ids = new Set(known.map(({ security }) => security));
  let mentions = others.filter(({ id }) => !ids.has(id));
  for (const table of tables) {
    for (const column of table.securityColumns)
      mentions = mentions.concat(await unknownMentions(draft.sql, table, column));
  }
  const aliases = new Map<string, string>();
  if (mentions.length === 0) return aliases;
  const codes = known.flatMap(({ security, isin, sedol }) => [isin, sedol].map((code) => ({ code, security })));
  const byCode = groupBy(codes, ({ code }) => code);
  const padded = known.flatMap(({ security, sedol }) =>
    [security, sedol].flatMap((code) => (code && /^0\d+$/.test(code) ? { code, security } : [])),
  );
  const byStripped = groupBy(padded, ({ code }) => code.replace(/^0+(?=\d)/, ''));
  let noted = false;
  mentions.sort((a, b) => a.file - b.file || a.line - b.line);
  for (const [id, uses] of groupBy(mentions, (mention) => mention.id)) {
    const exact = byCode.get(id.toUpperCase());
    const stripped = byStripped.get(id);
    const owners = [
      ...new Set((exact ?? stripped ?? securitiesOfVendorCode(id, known)).map(({ security }) => security)),
    ];
    const place = { ...draft.placeOf(uses[0]), column: uses[0]!.column };
    if (owners.length === 1) {
      aliases.set(id, owners[0]!);
      if (!exact && stripped) {
        const cause = `"${id}" is no security's id, and is read as ${owners[0]}, with the leading zeros put back.`;
        draft.listener.warning?.({ ...place, cause, remedy: 'If it is another, revert this and add that security.' });
      } else if (!noted) {
        noted = true;
        const cause = `${exact ? 'An ISIN or SEDOL' : "A vendor's code"} is read as its security, here ${id} as ${owners[0]}.`;
        draft.listener.note?.({ ...place, cause });
      }
    } else if (owners.length > 1) {
      const relation = exact ? 'is the ISIN or SEDOL of' : stripped ? 'with leading zeros fits' : 'has the ticker of';
      const cause = `"${id}" is no security's id, and ${relation} ${owners.join(' and ')}.`;
      draft.problems.add({ ...place, cause, remedy: 'Write the id of the one that is meant.' });
    } else {
      const rows = uses.reduce((total, use) => total + use.rows, 0);
      const cause = `"${id}" is not a known security${rows > 1 ? ` (${rows} rows name it)` : ''}.`;
      const meant = nearMiss(id, known);
      const remedy = meant ? `Did you mean "${meant}"? If not, add it` : 'Add it';
      draft.problems.add({ ...place, cause, remedy: `${remedy} to a securities file, in this import or before it.` });
    }
  }
  return aliases;
}

function nearMiss(id: string, known: readonly KnownSecurity[]): string | undefined {
  if (known.length === 0) return undefined;
  const upper = id.toUpperCase();
  const ids = known.map(({ security }) => security.toUpperCase());
  const byTicker = known.find(({ ticker }) => ticker?.toUpperCase() === upper);
  if (byTicker && !ids.includes(upper)) return byTicker.security;
  const nearest = closest(upper, ids);
  return distance(upper, nearest) <= id.length * NEAR_MISS_SHARE ? known[ids.indexOf(nearest)]?.security : undefined;
}
