import type { Definition } from '../../core/definition/definition';
import { hasConstituents } from '../../core/definition/traits';
import { UserError } from '../../core/errors';
import { didYouMean } from '../../formats/definitions/faults';
import { readInventory } from '../../store/calculation/inventory';
import { readVersions } from '../../store/calculation/versions';
import { readFamilies } from '../calculation/engine/read-families';
import { unknownNames } from '../calculation/inputs';
import { misnamed } from '../calculation/misnamed';
import type { ChangeOptions, DraftView } from './types';

/**
 * Warns of a name in an imported definition that has no rows. Call it once the import's
 * data is written. `strict` refuses only for an index that is published, since a new one's data may follow.
 */
export async function checkDefinitionNames(draft: DraftView, { strict }: ChangeOptions): Promise<void> {
  const { sql, revision, listener } = draft;
  await checkIndexRows(draft);
  const changed = draft.kinds.find(({ kind }) => kind === 'definitions')?.subjects;
  if (!changed?.size) return;
  const inventory = await readInventory(sql, revision);
  const versions = await readVersions(sql);
  const refused: string[] = [];
  for (const [code, { definition }] of await readFamilies(sql, revision)) {
    const published = Boolean(versions.get(code)?.firstDate);
    if (!changed.has(code)) continue;
    const unknown = published || inventory.universes.length > 0 ? unknownNames(definition, inventory) : [];
    for (const text of [
      ...unknown.map((name) => name.text),
      ...(await misnamed(sql, revision, definition, inventory)),
    ]) {
      if (strict && published) refused.push(`  The definition of ${code} ${text}`);
      else listener.warning?.({ file: `the definition of ${code}`, cause: `It ${text}` });
    }
  }
  if (refused.length === 0) return;
  const heading = 'Nothing was changed, because --strict was given and a published index would lack an input:';
  throw new UserError('DATA_WARNINGS', [heading, ...refused, 'Correct the name, or import its rows too.'].join('\n'));
}

const READERS: Record<string, { readonly needs: string; reads(definition: Definition): boolean }> = {
  weights: { needs: '`weighting: target`', reads: ({ rules }) => rules.weighting === 'target' },
  holdings: { needs: '`weighting: holdings`', reads: ({ rules }) => rules.weighting === 'holdings' },
  overrides: { needs: 'constituents', reads: hasConstituents },
  index_levels: { needs: '`external: true`', reads: ({ external }) => external === true },
};

/** Rows that are for an index do nothing until it is defined so as to read them. Its definition may follow. */
async function checkIndexRows({ sql, revision, listener, kinds, problems }: DraftView): Promise<void> {
  const changes = kinds.filter(({ kind, added, corrected }) => kind in READERS && added + corrected > 0);
  if (changes.length === 0 || problems.count > 0) return;
  const families = await readFamilies(sql, revision);
  for (const { kind, subjects } of changes) {
    for (const code of subjects.keys()) {
      const definition = families.get(code)?.definition;
      if (definition && READERS[kind]?.reads(definition)) continue;
      const lack = definition ? `that index does not have ${READERS[kind]?.needs}` : 'no index has that code yet';
      const remedy = definition ? undefined : (didYouMean(code, [...families.keys()]) ?? 'Import its definition.');
      listener.warning?.({ file: `the ${kind} for ${code}`, cause: `They are not used, since ${lack}.`, remedy });
    }
  }
}
