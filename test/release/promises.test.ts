import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, findBreakingChanges } from 'graphql';
import { promisedNames } from '../../scripts/promised-names';
import { buildApiSchema } from '../../src/api/schema/build-schema';
import { runCli } from '../support/cli';
import { queryData } from '../support/graphql';
import { publish, storeForEachTest } from '../support/published';

const RELEASES = join(__dirname, 'fixtures');

describe.each(readdirSync(RELEASES))('what release %s promised', (version) => {
  const kept = (name: string) => readFileSync(join(RELEASES, version, name), 'utf8');

  test('the schema has no breaking change', () => {
    expect(findBreakingChanges(buildSchema(kept('schema.graphql')), buildApiSchema())).toEqual([]);
  });

  test('every command, flag, column and definition key is still there, and no migration has been edited', () => {
    const present = new Set(promisedNames());
    expect(
      kept('names.txt')
        .trim()
        .split('\n')
        .filter((name) => !present.has(name)),
    ).toEqual([]);
  });

  describe('its store', () => {
    const store = storeForEachTest();

    test('opens, gives the answers that it gave, and goes on', async () => {
      expect(await runCli(['restore', join(RELEASES, version, 'store.backup')], { store: store() })).toMatchObject({
        status: 0,
      });
      const answers = () =>
        Promise.all(['1', '2'].map((knownAt) => queryData(store(), kept('query.graphql'), { knownAt })));
      expect(await answers()).toEqual(JSON.parse(kept('answers.json')));

      // It stands at 1,000 with A capped at 60%, so a rise of a tenth in A adds 60 points.
      await publish(store(), { 'prices.csv': ['date,security,close', '2024-06-12,A,49.5'] });
      const { index } = await queryData(store(), '{ index(code: "PAIR") { level { date price } } }');
      expect(index.level).toEqual({ date: '2024-06-12', price: '1060.00000000' });
      expect(await answers()).toEqual(JSON.parse(kept('answers.json')));
    });
  });
});
