code: EOUS
name: Environmental Opportunities USA
extends: EOAS
parent: EOAS
base: null
live: { open: '14:30', close: '21:10' }

screens:
  shareClass: null
  environmentalOpportunity: null
  country: { only: [US] }
cappings:
  - { months: [3, 9], prices: second friday, implemented: third friday }
capping: { method: ladder }

rulebook: FTSE Environmental Opportunities Index Series
