import { StoreSource } from '../../../src/store/schema/data-source';
import { createTestStore } from '../../support/store';

test('the entities match the migrated tables, and TypeORM sees no migration pending', async () => {
  const store = await createTestStore();
  const source = await new StoreSource(store.url).initialize();
  try {
    const { upQueries } = await source.driver.createSchemaBuilder().log();
    // Indexes, checks and foreign keys are the migrations' business: the entities do not declare them.
    const differences = upQueries
      .map(({ query }) => query)
      .filter((sql) => !/^DROP INDEX|DROP CONSTRAINT "\w+_(check|fkey)"/.test(sql));
    expect(differences).toEqual([]);
    expect(source.entityMetadatas.map(({ tableName }) => tableName)).toEqual(
      expect.arrayContaining(['definitions', 'index_versions', 'publications', 'revisions']),
    );
    expect(await source.showMigrations()).toBe(false);
  } finally {
    await source.destroy();
    await store.close();
  }
});
