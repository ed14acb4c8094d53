import { UserError } from '../../core/errors';
import { readInventory } from '../../store/calculation/inventory';
import { readVersions } from '../../store/calculation/versions';
import { readFamilies } from '../calculation/engine/read-families';
import { unknownNames } from '../calculation/inputs';
import type { ChangeOptions, DraftView } from './types';

/**
 * Warns of a universe or calendar that an imported definition names and that has no rows. Call it once the import's
 * data is written. `strict` refuses only for an index that is published, since a new one's data may follow.
 */
export async function checkDefinitionNames(draft: DraftView, { strict }: ChangeOptions): Promise<void> {
  const { sql, revision, listener } = draft;
  const changed = draft.kinds.find(({ kind }) => kind === 'definitions')?.subjects;
  if (!changed?.size) return;
  const inventory = await readInventory(sql, revision);
  const versions = await readVersions(sql);
  const refused: string[] = [];
  for (const [code, { definition }] of await readFamilies(sql, revision)) {
    const published = Boolean(versions.get(code)?.firstDate);
    if (!changed.has(code) || (!published && inventory.universes.length === 0)) continue;
    for (const { text } of unknownNames(definition, inventory)) {
      if (strict && published) refused.push(`  The definition of ${code} ${text}`);
      else listener.warning?.({ file: `the definition of ${code}`, cause: `It ${text}` });
    }
  }
  if (refused.length === 0) return;
  const heading = 'Nothing was changed, because --strict was given and a published index would lack an input:';
  throw new UserError('DATA_WARNINGS', [heading, ...refused, 'Correct the name, or import its rows too.'].join('\n'));
}
