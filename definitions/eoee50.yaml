code: EOEE50
name: Environmental Opportunities Energy Efficiency 50
extends: EO100
parent: EOEE

selection: { count: 50, enterAt: 40, leaveAt: 61, reserve: 5 }

rulebook: FTSE Environmental Opportunities Index Series
