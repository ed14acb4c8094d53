code: EO100D5
name: Environmental 100 Decrement 5%
description: The net total return of the Environmental 100, less 5% a year.
currency: USD
underlying: { index: EO100, returnType: net }
decrement: { rate: 5% }
