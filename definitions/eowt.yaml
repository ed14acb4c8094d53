code: EOWT
name: Environmental Opportunities Water Technology
extends: EOAS
parent: EOAS
base: null

screens:
  shareClass: null
  environmentalOpportunity: null
  sector: { only: [C] }
cappings:
  - { months: [3, 9], prices: second friday, implemented: third friday }
capping: { method: ladder }

rulebook: FTSE Environmental Opportunities Index Series
