import { join } from 'node:path';
import { loadDefinitions } from '../../../src/formats/definitions/load-definitions';
import { resolvedBuiltIns, saveResolvedBuiltIns } from '../../../src/formats/definitions/resolved-built-ins';
import { writeFiles } from '../../support/files';

const { definitions } = loadDefinitions([]);

function savedAndRead(saved) {
  const file = join(writeFiles({}), 'resolved.json');
  saveResolvedBuiltIns(saved, file);
  return resolvedBuiltIns(file);
}

test('what the build saved is what the YAML gives, in the same order', () => {
  const built = resolvedBuiltIns(join(__dirname, '../../../dist/src/formats/definitions/resolved-built-ins.json'));
  expect(built).toEqual(definitions);
});

test('it is used only while the files are those that it was made from', () => {
  const [first, ...others] = definitions;
  expect(savedAndRead(definitions)).toEqual(definitions);
  expect(savedAndRead(others)).toBeUndefined();
  expect(savedAndRead([...definitions, { ...first, source: 'code: GONE' }])).toBeUndefined();
  expect(savedAndRead([{ ...first, source: `${first.source}# edited\n` }, ...others])).toBeUndefined();
  expect(resolvedBuiltIns(join(writeFiles({}), 'none.json'))).toBeUndefined();
});
