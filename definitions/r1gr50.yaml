code: R1GR50
name: Russell 1000 Green Revenues 50
currency: USD
base: { value: 1000 }
universe: RUSSELL_1000
weighting: market-cap

reviews:
  - { months: [6], cutOff: previous month end, implemented: fourth friday }
  - { months: [12], cutOff: previous month end, implemented: third friday }
exclusionChecks:
  - { months: [3, 9], cutOff: previous month end, implemented: third friday }
screens:
  involvement:
    readOn: previous month end
    above:
      ungc_non_compliant: 0
      controversial_weapons: 0
      assault_weapons_civilian: 0
      small_arms_components: 0
      non_assault_weapons_civilian: 0
      tobacco_production: 0
    atLeast:
      controversial_weapons_ownership: 20%
      assault_weapons_retail: 5%
      non_assault_weapons_retail: 5%
      tobacco_supply: 5%
      tobacco_retail: 5%
      oil_sands: 5%
      thermal_coal_extraction: 5%
      thermal_coal_power: 5%
selection: { rankBy: green-revenues, count: 50, enterAt: 40, leaveAt: 61, fillVacancies: false }
capping: { method: tilt, power: 2, floor: 0.5%, limit: 10%, industryBand: 15% }
holdWeights: true

rulebook: FTSE Green Revenues Index Series
clauses:
  universe: '4.2'
  involvement: Appendix A
  reentry: '9.3'
  enter: 7.1.2
  leave: 7.1.2
  count: 7.1.2
  capping: 7.1.3
  newIssues: 8.1.1
  deletion: '8.2'
  spinOff: '9.3'
  suspensions: '9.4'
  actions: '9.2'
  shares: '9.1'
