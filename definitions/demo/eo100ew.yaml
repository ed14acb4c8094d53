code: EO100EW
name: Environmental 100 Equal Weight
description: The Environmental 100, with every company at the same weight each quarter.
currency: USD
parent: EO100
weighting: equal
rebalances:
  - { months: [3, 6, 9, 12], prices: second friday, implemented: third friday }
