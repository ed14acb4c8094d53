code: EOJP
name: Environmental Opportunities Japan
extends: EOAS
parent: EOAS
base: null
currency: JPY
live: { open: '00:30', close: '06:45' }

screens:
  shareClass: null
  environmentalOpportunity: null
  country: { only: [JP] }
cappings:
  - { months: [3, 9], prices: second friday, implemented: third friday }
capping: { method: ladder }

rulebook: FTSE Environmental Opportunities Index Series
