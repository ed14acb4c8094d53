code: ELE40
name: Environmental Leaders Europe 40
currency: EUR
base: { date: 2001-06-29, value: 5000 }
universe: FTSE4GOOD_EUROPE
weighting: market-cap
live: { open: '08:00', close: '16:30', holdAbove: 10% }

reviews:
  # The cut-off is the Monday four weeks before the effective date.
  - { months: [6, 12], cutOff: 25 days before third friday, prices: second friday, implemented: third friday }
screens:
  environmentalScore: { atLeast: 4, grace: true }
selection: { count: 40, enterAt: 35, leaveAt: 46, reserve: 10 }
capping: { method: single, limit: 10%, by: line }

rulebook: FTSE4Good Environmental Leaders Europe 40 Index
clauses:
  universe: '4.1'
  environmentalScore: 5.2.1
  scoreGrace: 5.3.4
  reentry: '6.2'
  enter: 5.3.2
  leave: 5.3.3
  count: 5.2.1
  reserve: 5.4.1
  capping: 5.6.1
  newIssues: 6.1.1
  deletion: 6.1.2
  vacancy: 6.1.2
  spinOff: 6.3.1
  suspensions: '6.4'
  actions: '1.1'
  shares: '1.1'
