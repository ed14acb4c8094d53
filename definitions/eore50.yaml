code: EORE50
name: Environmental Opportunities Renewable and Alternative Energy 50
extends: EO100
parent: EORE

selection: { count: 50, enterAt: 40, leaveAt: 61, reserve: 5 }

rulebook: FTSE Environmental Opportunities Index Series
