code: EOWP30
name: Environmental Opportunities Waste and Pollution Control 30
extends: EO100
parent: EOWP

selection: { count: 30, enterAt: 25, leaveAt: 36, reserve: 5 }

rulebook: FTSE Environmental Opportunities Index Series
