code: LOWC50
name: Low Carbon 50
description: The 50 largest companies of low carbon intensity, tilted towards the lowest.
currency: USD
universe: GLOBAL_ALL_CAP
reviews:
  - { months: [6, 12], cutOff: previous month end, prices: second friday, implemented: third friday }
screens:
  attributes:
    carbon_intensity: { atMost: 150 }
selection: { count: 50, enterAt: 40, leaveAt: 61 }
weighting: { tilt: carbon_intensity, power: -1 }
capping: { method: single, limit: 8% }
