code: EOAS
name: Environmental Opportunities All-Share
currency: USD
base: { date: 1999-09-22, value: 152 }
universe: GLOBAL_ALL_CAP
weighting: market-cap
live: { open: '00:30', close: '21:10', holdAbove: 10% }
trackerPrefix: eoat

reviews:
  # The cut-off is the Monday four weeks before the effective date.
  - { months: [6, 12], cutOff: 25 days before third friday, prices: second friday, implemented: third friday }
screens:
  shareClass: { only: [ordinary] }
  environmentalOpportunity: { above: 20%, enterAbove: 22%, leaveBelow: 18% }
newIssues: { tradingDay: 5 }

rulebook: FTSE Environmental Opportunities Index Series
clauses:
  universe: '4.2'
  shareClass: '4.1'
  environmentalOpportunity: '4.5'
  sector: '1.6'
  country: '1.7'
  reentry: 6.2.3-4
  enter: 5.2.2
  leave: 5.2.3
  count: 5.2.4
  reserve: 5.4.1
  capping: '10.1'
  newIssues: 6.1.1
  deletion: 6.2.1
  vacancy: 6.2.2
  spinOff: 6.3.3
  suspensions: 6.4.1
  actions: '7.1'
  shares: '7.2'
