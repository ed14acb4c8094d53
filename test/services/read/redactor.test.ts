import { redactor } from '../../../src/services/read/redactor';

test.each([
  ['it left EOWT, so it leaves EOWT30', 'it left another index, so it leaves EOWT30'],
  ['Water (all) 30 is drawn from Water (all)', 'Water (all) 30 is drawn from another index'],
  ['NEOWT and EOWTX are securities', 'NEOWT and EOWTX are securities'],
])('"%s" becomes "%s"', (text, expected) => {
  expect(redactor(['EOWT', 'Water (all)'], ['EOWT30', 'Water (all) 30'])(text)).toBe(expected);
});
