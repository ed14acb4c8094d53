code: EOAIM
name: Environmental Opportunities AIM
currency: GBP
base: { value: 1000 }
calendar: GB
universe: AIM_ALL_SHARE
weighting: market-cap
live: { open: '08:00', close: '16:30', holdAbove: 10%, partBelow: 75% }

reviews:
  - { months: [6, 12], cutOff: previous month end, prices: third friday, implemented: third friday }
cappings:
  - { months: [3, 9], prices: third friday, implemented: third friday }
screens:
  shareClass: { only: [ordinary] }
  # Investment instruments, in the old codes and the new.
  icb: { except: ['8985', '8995', '30204000', '30205000'] }
  environmentalOpportunity: { above: 20% }
  sector: { only: [A, B, C, D, E, F] }
  freeFloat: { above: 15% }
  suspension: { admit: false }
  liquidity: { monthlyTurnover: 0.25%, monthsToEnter: 10, monthsToStay: 8, minDays: 20, annualReview: 12 }
floatBands:
  tops: [20%, 30%, 40%, 50%, 75%, 100%]
  buffer: 5%
  restricted: [government, director, employee_plan, public_company, lock_in, strategic]
  restrictedWhenLarge: { kinds: [sovereign_fund, private], atLeast: 10%, releasedBelow: 7% }
capping: { method: ladder, by: line }
suspensions: { maxDays: 10 }

rulebook: FTSE Environmental Opportunities AIM Index
clauses:
  universe: '4.1'
  shareClass: '4.4'
  icb: '4.5'
  environmentalOpportunity: '4.3'
  sector: '1.2'
  freeFloat: 5.2.3
  floatBands: 5.2.5
  suspension: '6.4'
  liquidity: '5.3'
  reentry: 6.2.2-3
  capping: 9.2.1
  newIssues: 6.1.1
  deletion: 6.2.1
  spinOff: 6.3.3
  suspensions: 6.4.2
  actions: 8.2.1
  shares: 8.2.1
