code: EO100
name: Environmental Opportunities 100
extends: EOAS
parent: EOAS
base: null

screens: null
newIssues: null
selection: { count: 100, enterAt: 90, leaveAt: 111, reserve: 10, trimAfterSpinOff: true }
cappings:
  - { months: [3, 9], prices: second friday, implemented: third friday }
capping: { method: ladder }

rulebook: FTSE Environmental Opportunities Index Series
