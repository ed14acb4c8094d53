import { Command } from 'commander';
import { addReadOptions, readOptionsOf } from '../../src/cli/read-options';

function parse(...args: string[]) {
  const command = addReadOptions(new Command())
    .exitOverride()
    .configureOutput({ writeErr() {} });
  return readOptionsOf(command.parse(args, { from: 'user' }).opts());
}

test('the flags become reading options', () => {
  const flags = '--kind prices --security A --date-format dmy --delimiter tab --decimal-mark , --bar-date period-end';
  const more = ['--set', 'Ex Date=2024-06-21', '--time-zone', 'Asia/Tokyo'];
  expect(parse(...flags.split(' '), '--column', 'Last Price=close', '--column', 'Vol=', ...more)).toEqual({
    set: { ex_date: '2024-06-21' },
    timeZone: 'Asia/Tokyo',
    kind: 'prices',
    security: 'A',
    dateFormat: 'dmy',
    delimiter: '\t',
    decimalMark: ',',
    barDate: 'period-end',
    columns: { 'Last Price': 'close', Vol: '' },
  });
});

test('a bad value says what is allowed', () => {
  expect(() => parse('--column', 'close')).toThrow('Write it as FROM=TO');
  expect(() => parse('--delimiter', 'colon')).toThrow('Allowed choices are comma, semicolon, tab, pipe.');
});
