code: GRSII
name: Green Revenues Select Infrastructure and Industrials
currency: USD
base: { value: 1000 }
universe: DEVELOPED_ALL_CAP_EX_KOREA
weighting: market-cap

reviews:
  - months: [3, 9]
    cutOff: [wednesday before first friday, previous month end]
    prices: second friday
    implemented: third friday
cappings:
  - { months: [6, 12], prices: second friday, implemented: third friday }
exclusionChecks:
  - { months: [6, 12], cutOff: previous month end, implemented: third friday }
screens:
  # Industrials, Basic Materials and Utilities, in the new codes and the old.
  icb: { industries: ['50', '55', '65', '1', '2', '7'] }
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
  greenRevenues:
    readOn: previous month end
    atLeast: 40%
    leaveBelow: 35%
    sources: [disclosed, company_estimate]
    # prettier-ignore
    microSectors: [
      EM.02.0, EM.03.0, EM.07.2, EM.08.0, EQ.02.0, EQ.03.1, ES.01.0, ES.03.0, TE.01.0, TE.02.2, TE.03.3, TE.04.0,
      WI.01.0, WI.02.0, WI.03.0, WI.06.0, WI.07.2, WI.08.0,
      WP.02.0, WP.02.1, WP.02.2, WP.02.3, WP.03.0, WP.04.0, WP.04.1, WP.04.2, WP.05.0, WP.06.0, WP.07.1
      ]
  size: { readOn: wednesday before first friday, atLeastUsd: 100000000 }
  tradedValue:
    readOn: wednesday before first friday
    atLeastUsd: 1000000
    days: 60
    minDays: 30
    oneLinePerCompany: true
capping: { method: aggregate, limit: 6%, threshold: 4.5%, total: 45% }

amendments:
  # The March 2023 review's effective date.
  - { from: 2023-03-20, universe: GLOBAL_ALL_CAP }

rulebook: FTSE Green Revenues Index Series
clauses:
  universe: '4.2'
  icb: 4.2.1
  involvement: Appendix A
  greenRevenues: 6.5.3
  size: 7.2.2
  tradedValue: 7.2.5
  oneLinePerCompany: 4.3.1
  reentry: '9.3'
  capping: 7.2.3
  newIssues: 8.1.1
  deletion: '8.2'
  spinOff: '9.3'
  suspensions: '9.4'
  actions: '9.2'
  shares: '9.2'
