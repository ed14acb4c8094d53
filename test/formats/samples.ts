import type { Kind } from '../../src/core/facts/kinds';

/** A clean file of every kind, with its columns in the stored order and its cells in their stored form. */
export const SAMPLES: Record<Kind, string[]> = {
  securities: [
    'security,date,currency,name,company,country,exchange,isin,sedol,cusip,ticker,icb,share_class,listed',
    'NA,2024-01-02,NAD,Société Générale de Namibie,NA,NA,XNAM,NA0001234567,0263494,037833100,NA,0537,ordinary,1999-03-04',
    '0700,2024-03-28,GBX,Acme; Sons,C2,GB,,,B0YBKJ7,,ACM,65101010,loan_stock,2001-11-30',
  ],
  prices: [
    'date,security,close,volume',
    '2024-01-02,NA,1234.5,1200000',
    '2024-03-28,0700,1.125,2500',
    '2024-04-03,X,0.07,',
  ],
  fx: ['date,currency,per_usd', '2024-01-02,EUR,1.105', '2024-03-28,IDR,15857.25'],
  shares: [
    'date,security,shares,free_float,foreign_limit',
    '2024-01-02,NA,2500000000,0.35,',
    '2024-03-28,0700,750000,1,0.495',
  ],
  universes: ['universe,security,from,to', 'GLOBAL,NA,2024-01-02,2024-03-28', 'GLOBAL,0700,2024-02-05,'],
  capping_factors: ['date,universe,security,factor', '2024-01-02,GLOBAL,NA,0.125', '2024-03-28,GLOBAL,0700,1'],
  dividends: ['ex_date,security,amount,currency,code', '2024-01-02,NA,1.125,GBX,F', '2024-03-28,0700,1500.5,,'],
  actions: [
    'ex_date,security,type,new,old,price,amount,other',
    '2024-01-02,NA,spin_off,1,4,1234.75,,0700',
    '2024-03-28,0700,capital_repayment,,,,2.5,',
  ],
  environmental: [
    'date,company,sector,revenue,invested_capital,ebitda,renewable_capacity,recycled_content',
    '2024-01-02,NA,A,0.225,0.18,-0.4,,',
    '2024-03-28,C2,G,1,0,1.125,0.5,0.07',
  ],
  esg_scores: ['date,company,environmental_score', '2024-01-02,NA,4.125', '2024-03-28,C2,5'],
  green_revenues: [
    'date,company,micro_sector,tier,share,source',
    '2024-01-02,NA,EM.03.0,1,0.125,disclosed',
    '2024-03-28,C2,ES.01.0,3,0.5,sector_estimate',
  ],
  involvement: ['date,company,activity,share', '2024-01-02,NA,oil_sands,0.055', '2024-03-28,C2,ungc_non_compliant,1'],
  holders: [
    'date,security,holder,kind,share',
    '2024-01-02,NA,État,government,0.14',
    '2024-03-28,0700,Trust,lock_in,0.095',
  ],
  withholding: ['date,country,rate', '2024-01-02,NA,0.26375', '2024-03-28,GB,0'],
  holidays: ['calendar,date,open', 'GB,2024-01-02,', 'GB,2024-03-28,true'],
  attributes: ['date,company,attribute,value', '2024-01-02,NA,carbon,1234.5', '2024-03-28,C2,rating,AA'],
  weights: ['index,date,security,weight', 'MINE,2024-01-02,NA,0.125', 'MINE,2024-03-28,0700,1'],
  holdings: [
    'index,date,security,shares,free_float,factor',
    'MINE,2024-01-02,NA,2500000,0.35,0.0625',
    'MINE,2024-03-28,0700,750,1,',
  ],
  overrides: [
    'index,from,company,decision,reason,to',
    'MINE,2024-01-02,NA,exclude,Sanctioned,2024-03-28',
    'MINE,2024-03-28,C2,include,Appeal,',
  ],
  index_levels: [
    'index,date,level,total_return,net_total_return',
    'MINE,2024-01-02,1234.5,2500.25,2400',
    'MINE,2024-03-28,99.5,,',
  ],
  interest_rates: ['series,date,rate', 'SOFR,2024-01-02,0.0531', 'ESTR,2024-03-28,-0.005'],
};
