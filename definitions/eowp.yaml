code: EOWP
name: Environmental Opportunities Waste and Pollution Control
extends: EOAS
parent: EOAS
base: null

screens:
  shareClass: null
  environmentalOpportunity: null
  sector: { only: [D, E] }
cappings:
  - { months: [3, 9], prices: second friday, implemented: third friday }
capping: { method: ladder }

rulebook: FTSE Environmental Opportunities Index Series
