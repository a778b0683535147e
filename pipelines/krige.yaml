version: 1
description: Variogram, kriged map and cross-validation of values at points.
params:
  points: { heading: Inputs and the map }
  title:
  unit:
  area:
    help: Polygons within which to predict. By default, the strata, or else the convex hull of the points.
  at:
  cell-size:
  neighbours:
  fit-method: { heading: The variogram, default: auto }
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
  log: { heading: Logarithms and covariates }
  log-offset:
  covariate:
  mask: { heading: Masks }
  mask-range:
  area-mean: { heading: Means and totals }
  per-area:
  strata:
    help: Polygons for each of which to estimate the mean and total.
  strata-field:
demo:
  points: ../fixtures/krige/points.csv
  title: Survey catch rate
  unit: bushels/nmi
  estimator: classical
  strata: ../fixtures/krige/strata.geojson
steps:
  covariate:
    use: read-raster
    when: covariate
    options: { file: $covariate }
  mask:
    use: read-mask
    when: mask
    options: { file: $mask, range: $mask-range }
  points:
    use: read-points
    inputs: { covariate: covariate }
    options: { file: $points, title: $title, unit: $unit, log: $log, log-offset: $log-offset }
  area:
    use: read-area
    when: area
    inputs: { like: points }
    options: { file: $area }
  strata:
    use: read-area
    when: strata
    inputs: { like: points }
    options: { file: $strata, name-field: $strata-field }
  variogram:
    use: sample-variogram
    inputs: { points: points }
    options: { estimator: $estimator, cutoff: $cutoff, lags: $lags }
  fit:
    use: fit-variogram
    inputs: { variogram: variogram }
    options:
      method: $fit-method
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
    inputs: { fit: fit, area: [area, strata], mask: mask, at: at }
    options: { cell-size: $cell-size, neighbours: $neighbours, standard-error: true }
  means:
    use: krige-means
    inputs: { fit: fit, map: map, area: area, strata: strata, mask: mask }
    options: { area-mean: $area-mean, per-area: $per-area, neighbours: $neighbours }
