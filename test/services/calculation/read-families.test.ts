import { createRequire } from 'node:module';
import { calculate } from '../../../src/services/calculation/calculate';
import { importFiles } from '../../../src/services/import/import-files';
import { writeFiles } from '../../support/files';
import { PAIR_MARKET, textsOf } from '../../support/pair-market';
import { publish, storeForEachTest } from '../../support/published';

// Only the build has the built-in definitions ready resolved, without which all YAML is read.
const { readFamilies } = createRequire(__filename)('../../../dist/src/services/calculation/engine/read-families');

const store = storeForEachTest();

const MARKET = {
  ...PAIR_MARKET,
  'COPY.yaml': ['{ code: COPY, name: Copy, extends: ONE }'],
  'CHILD.yaml': ['{ code: CHILD, name: Child, currency: USD, parent: TWO }'],
};
const REBASED = { 'ONE.yaml': [PAIR_MARKET['ONE.yaml']![0]!.replace('value: 1000', 'value: 100')] };

const baseOf = async (code: string, revision: number) =>
  (await readFamilies(store(), revision)).get(code)?.definition.base.value;
const hashes = async () => [...(await readFamilies(store(), 1))].map(([code, { hash }]) => [code, hash]);

it('gives the same families, in the same order, from a publication as from their YAML', async () => {
  await importFiles(store(), [writeFiles(textsOf(MARKET))]);
  const fromYaml = await hashes();
  await calculate(store());
  await store().query("UPDATE definitions SET source = 'not YAML: ['");
  expect(await hashes()).toEqual(fromYaml);
});

it('follows a change in the index that one extends, whichever of them has been published since', async () => {
  await publish(store(), MARKET);
  await importFiles(store(), [writeFiles(textsOf(REBASED))]);
  expect(await baseOf('COPY', 2)).toBe('100');
  await calculate(store(), { indices: ['ONE', 'TWO', 'CHILD'] });
  expect([await baseOf('COPY', 1), await baseOf('COPY', 2)]).toEqual(['1000', '100']);
  await calculate(store());
  expect([await baseOf('COPY', 1), await baseOf('COPY', 2)]).toEqual(['1000', '100']);
});

it('reads the YAML of a definition that extends a built-in one, which an upgrade may have changed', async () => {
  await publish(store(), { ...PAIR_MARKET, 'MINE.yaml': ['{ code: MINE, name: Mine, extends: EO100 }'] });
  await store().query(
    `INSERT INTO index_versions SELECT (jsonb_populate_record(v, jsonb_build_object('index_code', 'MINE',
       'definition', definition::jsonb || '{"code": "MINE", "source": "extends: EO100"}'))).*
     FROM index_versions v WHERE index_code = 'ONE'`,
  );
  expect((await readFamilies(store(), 1)).get('MINE')?.definition.parent).toBe('EOAS');
});
