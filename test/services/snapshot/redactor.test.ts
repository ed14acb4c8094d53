import { redactor } from '../../../src/services/snapshot/redactor';

test.each([
  ['it left EOWT, so it leaves EOWT30', 'it left another index, so it leaves EOWT30'],
  ['Water (all) 30 is drawn from Water (all)', 'Water (all) 30 is drawn from another index'],
  ['NEOWT and EOWTX are securities', 'NEOWT and EOWTX are securities'],
])('"%s" becomes "%s"', (text, expected) => {
  expect(redactor(['EOWT', 'Water (all)'], ['EOWT30', 'Water (all) 30'])(text)).toBe(expected);
});

test.each([
  ['taken over by A', 'taken over by …'],
  ['2 of BRK.B for 1 of BRK, then B.', '2 of BRK.B for 1 of …, then ….'],
  ["Société Générale's line (0005.HK), not Société", "…'s line (…), not Société"],
  ['5 weighs 5% at 0.5 or 5.25, USD 5,000, on 2024-05-05', '… weighs 5% at 0.5 or 5.25, USD 5,000, on 2024-05-05'],
  ['left by 2024,5 and ^X', 'left by …,… and …'],
  ['Aé and AA are others', 'Aé and AA are others'],
])('of securities, "%s" becomes "%s"', (text, expected) => {
  const hidden = ['A', 'B', 'BRK', 'Société Générale', '0005.HK', '5', '2024', '^X'];
  expect(redactor(hidden, ['BRK.B'], '…')(text)).toBe(expected);
});
