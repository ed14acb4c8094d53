code: EOWT30
name: Environmental Opportunities Water Technology 30
extends: EO100
parent: EOWT

selection: { count: 30, enterAt: 25, leaveAt: 36, reserve: 5 }

rulebook: FTSE Environmental Opportunities Index Series
