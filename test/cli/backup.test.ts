import { join } from 'node:path';
import { type CliOptions, runCli } from '../support/cli';
import { contentsOf } from '../support/contents';
import { writeFiles } from '../support/files';
import { writeSmallMarket } from '../support/small-market';
import { createTestStore } from '../support/store';

const EVERY_PUBLICATION = `
  { first: index(code: "SMALL", knownAt: "1") { ...All }
    second: index(code: "SMALL", knownAt: "2") { ...All }
    third: index(code: "SMALL", knownAt: "3") { ...All }
    publications { nodes { id publishedAt note } } }
  fragment All on Index {
    id lastDate
    levels { totalCount nodes { date price totalReturn netTotalReturn xdAdjustment marketCap divisor } }
    composition(asOf: "2021-10-11") { constituents { nodes { security { name } price shares weight } } }
    changes { nodes { effectiveDate security { name } } }
    dividends { nodes { exDate amount } }
  }`;

async function succeed(args: string[], options: CliOptions) {
  const result = await runCli(args, options);
  if (result.status !== 0) throw new Error(`${args[0]} failed: ${result.stdout}${result.stderr}`);
  return result.stdout;
}

// With TEST_DATABASE_URL on TimescaleDB, this crosses between the two databases in both directions.
test("a store keeps every publication's answers on a trip through an embedded one", async () => {
  const [source, target] = [await createTestStore(), await createTestStore()];
  const folder = writeFiles();
  const embedded = { env: { GROUNDRULES_HOME: join(folder, 'home') } };
  const { history, update } = writeSmallMarket();
  for (const change of [
    ['import', history],
    ['import', update],
    ['revert', '2'],
  ]) {
    await succeed(change, { store: source });
    await succeed(['calculate', '--note', `After ${change[0]}`], { store: source });
  }
  await succeed(['keys', 'create', 'partner'], { store: source });
  const answers = await succeed(['query', EVERY_PUBLICATION], { store: source });
  const { first, second, third } = JSON.parse(answers).data;
  expect([first, second, third].map(({ levels }) => levels.totalCount)).toEqual([390, 400, 390]);
  expect(second.composition).not.toEqual(first.composition);

  expect(await succeed(['backup', join(folder, 'out')], { store: source })).toMatch(
    'Wrote 3 revisions and 3 publications',
  );
  expect(await succeed(['restore', join(folder, 'out')], embedded)).toMatch('Restored 3 revisions and 3 publications');
  expect(await succeed(['query', EVERY_PUBLICATION], embedded)).toBe(answers);
  await succeed(['backup', join(folder, 'back')], embedded);
  await succeed(['restore', join(folder, 'back')], { store: target });
  expect(await succeed(['query', EVERY_PUBLICATION], { store: target })).toBe(answers);
  expect(await contentsOf(target)).toEqual(await contentsOf(source));

  // Work goes on from where it stood.
  await succeed(['calculate'], { store: target });
  expect(await target.query('SELECT FROM publications')).toHaveLength(3);
  await succeed(['import', update], { store: target });
  await succeed(['calculate'], { store: target });
  const latest = await succeed(['query', EVERY_PUBLICATION.replace('knownAt: "3"', 'knownAt: "4"')], { store: target });
  expect(JSON.parse(latest).data.third.levels).toEqual(second.levels);
  await Promise.all([source.close(), target.close()]);
}, 300_000);
