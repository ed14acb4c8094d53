export const MARKUP = '<img src=x onerror=alert(1)>';

/**
 * TOP2 is the two largest of three. It starts on 60 + 20, takes C for B in June at 60 + 40, and ends on 90 + 40: 1,300.
 * A's dividend is 200 points, so its total return is 1,000 ÷ 800 times that: 1,625.
 * DEC loses a point for each of 181 days, and then ends on 819 × 1.3 − 1 = 1,063.70.
 */
export const MARKET = {
  'top2.yaml': [
    ...['code: TOP2', 'name: Top two', 'description: The largest pair.', 'currency: USD', 'universe: U'],
    'selection: { count: 2, reserve: 1 }',
    'reviews: [{ months: [6], cutOff: previous month end, implemented: third friday }]',
    'live: { open: "08:00", close: "16:30" }',
  ],
  'dec.yaml': [
    ...['code: DEC', 'name: Top two less a point a day', 'currency: USD'],
    ...['underlying: { index: TOP2, returnType: price }', 'decrement: { points: 365 }'],
  ],
  'bench.yaml': ['code: BENCH', 'name: A benchmark', 'currency: USD', 'external: true'],
  'index_levels.csv': [
    ...['index,date,level', 'BENCH,2023-12-29,480', 'BENCH,2024-01-02,500'],
    ...['BENCH,2024-06-03,550', 'BENCH,2024-07-02,600'],
  ],
  'securities.csv': [
    'security,currency,name,country,ticker,isin,icb',
    'A,USD,Alder,US,ALD,ZZ0000004851,65101015',
    `B,USD,${MARKUP},US,,,`,
    'C,USD,=Cedar,CA,,,',
    'D,USD,Damson,US,,,',
  ],
  'shares.csv': ['date,security,shares', ...['A', 'B', 'C'].map((security) => `2024-01-02,${security},1000000000`)],
  'universes.csv': ['universe,security,from', 'U,A,2024-01-02', 'U,B,2024-01-02', 'U,C,2024-01-02'],
  'fx.csv': ['date,currency,per_usd', '2024-01-02,EUR,1', '2024-07-02,EUR,0.5'],
  'dividends.csv': ['ex_date,security,amount', '2024-06-03,A,16'],
  'actions.csv': ['ex_date,security,type,new,old', '2024-03-01,D,split,2,1'],
  'esg_scores.csv': ['date,company,environmental_score', '2024-01-02,A,4'],
  'attributes.csv': [
    'date,security,attribute,value',
    '2024-01-02,A,carbon_intensity,130',
    '2024-01-02,C,carbon_intensity,260',
  ],
  'prices.csv': [
    'date,security,close',
    ...['2024-01-02,A,60', '2024-01-02,B,20', '2024-01-02,C,15', '2024-01-02,D,100'],
    ...['2024-03-01,D,51', '2024-05-20,C,40', '2024-07-02,A,90'],
  ],
};
