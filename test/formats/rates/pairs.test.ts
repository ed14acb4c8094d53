import { errorsOf, holding, lines, rowsOf } from '../read';

const RATES = ['2025-03-04 JPY 150', '2025-03-04 NZD 2'];

test.each([
  ['pairs', 'date,pair,rate', '2025-03-04,NZDUSD,0.5', '2025-03-04,usd/jpy,150'],
  ['a cross', 'date,pair,rate', '2025-03-04,NZDJPY,75', '2025-03-04,USDJPY,150'],
  ['a cross that adds nothing', 'Date,NZDUSD=X,NZD/JPY,USDJPY', '2025-03-04,0.5,75.1,150'],
  ["FRED's older form", 'DATE,DEXUSNZ,DEXJPUS', '2025-03-03,.,.', '2025-03-04,0.5000,150.00'],
  ["FRED's current form", 'DEXJPUS,observation_date,DEXUSNZ', ',2025-03-03,', '150.00,2025-03-04,0.5000'],
  [
    'H.10',
    '"Series Description","NEW ZEALAND","JAPAN","Broad index"',
    '"Unit:","Currency:_Per_NZD","Currency:_Per_USD","Index:_2006_Jan_100"',
    '"Multiplier:","0.01","1","1"',
    '"Currency:","USD","JPY","NA"',
    '"Unique Identifier: ","H10/H10/RXI$US_N.B.NZ","H10/H10/RXI_N.B.JA","H10/H10/JRXWTFB_N.B"',
    '"Time Period","RXI$US_N.B.NZ","RXI_N.B.JA","JRXWTFB_N.B"',
    '2025-03-03,ND,ND,ND',
    '2025-03-04,0.5000,150.0000,120',
  ],
])('%s: each rate is read in its own direction', async (_, ...content) => {
  expect((await rowsOf(lines(...content))).sort()).toEqual(RATES);
});

test.each([
  ['is not a pair', 'date,pair,rate', '2025-03-04,GBXUSD,0.0125'],
  ['disagrees with', 'date,NZDUSD,JPYNZD,USDJPY', '2025-03-04,0.5,75,150'],
  ['no daily exchange rate', 'observation_date,EXUSEU', '2025-03-01,1.08'],
  ['no daily exchange rate', 'DATE,DEXUSEU_PCH', '2025-03-04,0.2'],
])('%s: %s', async (cause, ...content) => {
  expect(await errorsOf(lines(...content))).toEqual([holding(cause)]);
});
