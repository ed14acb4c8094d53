code: EOAP
name: Environmental Opportunities Asia-Pacific
extends: EOAS
parent: EOAS
base: null
live: { open: '00:30', close: '11:30' }

screens:
  shareClass: null
  environmentalOpportunity: null
  country: { only: [AU, CN, HK, ID, IN, JP, KR, MY, NZ, PH, PK, SG, TH, TW, VN] }
cappings:
  - { months: [3, 9], prices: second friday, implemented: third friday }
capping: { method: ladder }

rulebook: FTSE Environmental Opportunities Index Series
