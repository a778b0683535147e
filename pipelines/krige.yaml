version: 1
description: Variogram, kriged map and cross-validation of values at points.
params:
  points:
  unit:
  area:
  at:
  cell-size:
  neighbours:
  estimator:
  cutoff:
  lags:
  model:
  nugget:
  partial-sill:
  range:
  smoothness:
  anisotropy:
  major-axis:
  axis-ratio:
  directions:
  log:
  log-offset:
demo:
  points: ../fixtures/krige/points.csv
  unit: bushels/nmi
steps:
  points:
    use: read-points
    options: { file: $points, unit: $unit, log: $log, log-offset: $log-offset }
  area:
    use: read-area
    when: area
    inputs: { like: points }
    options: { file: $area }
  variogram:
    use: sample-variogram
    inputs: { points: points }
    options: { estimator: $estimator, cutoff: $cutoff, lags: $lags }
  fit:
    use: fit-variogram
    inputs: { variogram: variogram }
    options:
      model: $model
      nugget: $nugget
      partial-sill: $partial-sill
      range: $range
      smoothness: $smoothness
      anisotropy: $anisotropy
      major-axis: $major-axis
      axis-ratio: $axis-ratio
      directions: $directions
  validation:
    use: cross-validate
    inputs: { fit: fit }
    options: { neighbours: $neighbours }
  at:
    use: krige-points
    when: at
    inputs: { fit: fit }
    options: { file: $at, neighbours: $neighbours }
  map:
    use: krige-raster
    inputs: { fit: fit, area: area }
    options: { cell-size: $cell-size, neighbours: $neighbours, standard-error: true }
