code: EOEE
name: Environmental Opportunities Energy Efficiency
extends: EOAS
parent: EOAS
base: null

screens:
  shareClass: null
  environmentalOpportunity: null
  sector: { only: [B] }

rulebook: FTSE Environmental Opportunities Index Series
