version: 1
description: Abundance and catchability from a declining series of catches.
params:
  catches:
  method:
  ricker:
  by:
  site-area:
  swept-area:
  alpha:
  beta:
demo:
  catches: ../fixtures/depletion/pots.csv
steps:
  catches:
    use: read-catch-series
    options: { file: $catches, by: $by }
  fit:
    use: fit-depletion
    inputs: { catches: catches }
    options:
      method: $method
      ricker: $ricker
      site-area: $site-area
      swept-area: $swept-area
      alpha: $alpha
      beta: $beta
