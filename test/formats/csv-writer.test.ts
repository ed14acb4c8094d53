import { csvLine, unguarded } from '../../src/formats/csv-writer';

test.each([
  ['=1+1', "'=1+1"],
  ['+44 20', "'+44 20"],
  ['-2+3', "'-2+3"],
  ['@SUM(A1)', "'@SUM(A1)"],
  [' =1', "' =1"],
  ['＝1', "'＝1"],
  ['\t=1', '"\'\t=1"'],
  ['=A("b",1)', '"\'=A(""b"",1)"'],
  ['a;=1', '"a;=1"'],
  ['-1234.5', '-1234.5'],
  ['two\nlines', '"two\nlines"'],
  ['Plain-Name', 'Plain-Name'],
])('%j is written as %j', (text, cell) => {
  expect(csvLine([text, null, 0])).toBe(`${cell},,0\n`);
});

test('only an apostrophe that guards a formula is taken off', () => {
  expect(["'=1", "'s Gravenhage"].map(unguarded)).toEqual(['=1', "'s Gravenhage"]);
});
