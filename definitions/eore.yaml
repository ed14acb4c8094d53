code: EORE
name: Environmental Opportunities Renewable and Alternative Energy
extends: EOAS
parent: EOAS
base: null

screens:
  shareClass: null
  environmentalOpportunity: null
  sector: { only: [A] }

rulebook: FTSE Environmental Opportunities Index Series
