/** Two indices of one security each. A close of 10 is a level of 1000. */
export const PAIR_MARKET: Record<string, string[]> = {
  ...Object.fromEntries(
    ['ONE', 'TWO'].map((code) => [
      `${code}.yaml`,
      [
        `{ code: ${code}, name: ${code}, currency: USD, base: { date: 2024-01-02, value: 1000 }, universe: OF_${code}, weighting: market-cap }`,
      ],
    ]),
  ),
  'securities.csv': ['security,currency,country', 'AAA,USD,US', 'BBB,USD,US'],
  'universes.csv': ['universe,security,from', 'OF_ONE,AAA,2024-01-02', 'OF_TWO,BBB,2024-01-02'],
  'shares.csv': ['date,security,shares', '2024-01-02,AAA,1000', '2024-01-02,BBB,1000'],
  'withholding.csv': ['date,country,rate', '2024-01-02,US,0.3'],
  'prices.csv': [
    'date,security,close',
    '2024-01-02,AAA,10',
    '2024-01-02,BBB,10',
    '2024-01-03,AAA,11',
    '2024-01-03,BBB,12',
  ],
};

export function textsOf(files: Record<string, string[]>): Record<string, string> {
  return Object.fromEntries(Object.entries(files).map(([name, lines]) => [name, `${lines.join('\n')}\n`]));
}
