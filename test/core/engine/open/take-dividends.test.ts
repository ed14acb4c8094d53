import { twoLines } from '../../../support/engine';

const [FIRST, DAY] = ['2024-05-01', '2024-05-02'];

test('TR chains on the previous level less XD, and net TR on what is left after that day’s tax', () => {
  const history = twoLines()
    .withholding(FIRST, 'US', 0.1)
    .withholding(DAY, 'US', 0.25)
    .dividend(DAY, 'A', 8)
    .prices(DAY, { A: 92 })
    .prices('2024-05-03', { A: 188 })
    .run('2024-05-03');
  // XD = 8 × 1,000 ÷ 200; net TR = 1,000 × 960 ÷ (1,000 − 30)
  expect(history.levels(DAY)).toMatchObject({
    price: '960.00000000',
    xdAdjustment: '40.00000000',
    totalReturn: '1000.00000000',
    netTotalReturn: '989.69072165',
  });
  expect(history.levels()).toMatchObject({ xdAdjustment: '0.00000000', totalReturn: '1500.00000000' });
});

test('XD takes the day’s holdings and divisor', () => {
  const history = twoLines().shares(DAY, 'A', 6000, 0.5).dividend(DAY, 'A', 8).run(DAY);
  expect(history.levels()?.xdAdjustment).toBe('60.00000000'); // 8 × 3,000 ÷ 400
});

test('and the previous day’s rate for the dividend’s own currency', () => {
  const history = twoLines()
    .rates(FIRST, { GBP: 0.5 })
    .rates(DAY, { GBP: 0.8 })
    .dividend(DAY, 'A', 400, 'GBX')
    .run(DAY);
  expect(history.levels()?.xdAdjustment).toBe('40.00000000');
});

test('a dividend of a closed day is taken at the next open, and one of a line that leaves is not', () => {
  const market = twoLines().dividend('2024-05-04', 'A', 1).dividend('2024-05-06', 'B', 9).leaves('2024-05-06', 'B');
  expect(market.run('2024-05-06').levels()?.xdAdjustment).toBe('10.00000000');
});

test('with no withholding rate nothing is withheld, with a warning', () => {
  const history = twoLines().dividend(DAY, 'A', 40).run(DAY);
  expect(history.levels()).toMatchObject({ totalReturn: '1250.00000000', netTotalReturn: '1250.00000000' });
  expect(history.warnings).toEqual([expect.stringContaining('no withholding rate for US on 2024-05-02')]);
});

test('dividends worth the whole index stop it', () => {
  expect(twoLines().dividend(DAY, 'A', 200).run(DAY).failure?.code).toBe('BAD_DIVIDEND');
});
