code: EOEU
name: Environmental Opportunities Europe
extends: EOAS
parent: EOAS
base: null
currency: EUR
live: { open: '08:00', close: '16:30' }

screens:
  shareClass: null
  environmentalOpportunity: null
  country:
    only: [AT, BE, CH, CZ, DE, DK, ES, FI, FR, GB, GR, HU, IE, IS, IT, LU, NL, NO, PL, PT, RO, RU, SE, TR]
cappings:
  - { months: [3, 9], prices: second friday, implemented: third friday }
capping: { method: ladder }

rulebook: FTSE Environmental Opportunities Index Series
