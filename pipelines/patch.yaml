version: 1
description: Density and gear efficiency from depletion experiments, by the Patch model.
params:
  tracks:
  catches:
  gear-width:
  # Positions
  cut-by:
  sensor:
  sensor-below:
  sensor-above:
  sensor-break:
  min-tow-duration:
  smooth:
  layback:
  # Gear that strays
  gear-stray:
  stray-distance:
  trial-strays:
  seed:
  # Bushels and sizes
  count-per-bushel:
  fill-samples:
  lengths:
  min-length:
  selectivity:
  l50:
  selection-range:
  min-selectivity:
  # The model
  hit-matrix:
  point-spacing:
  cell-size:
  gamma:
  max-k:
  map-cell-size:
  dissolve:
  # The survey gear
  setup-tows:
  setup-gear-width:
  # Several experiments
  outlier-limit:
  drop-outliers:
  # The stock
  stock-area:
  habitat-fraction:
  tow-area:
  mean-catch:
  mean-weight:
demo:
  tracks: ../fixtures/patch/surfclam/tracks.csv
  catches: ../fixtures/patch/surfclam/catches.csv
  gear-width: 3.05m
steps:
  catches:
    use: read-catches
    options: { file: $catches }
  tracks:
    use: read-tracks
    inputs: { log: catches }
    options:
      file: $tracks
      gear-width: $gear-width
      cut-by: $cut-by
      sensor: $sensor
      sensor-below: $sensor-below
      sensor-above: $sensor-above
      sensor-break: $sensor-break
      min-tow-duration: $min-tow-duration
      smooth: $smooth
      layback: $layback
  numbers:
    use: match-catches
    inputs: { tracks: tracks, log: catches }
    options: { count-per-bushel: $count-per-bushel, fill-samples: $fill-samples }
  lengths:
    use: select-sizes
    when: lengths
    inputs: { tows: numbers }
    options:
      file: $lengths
      min-length: $min-length
      selectivity: $selectivity
      l50: $l50
      selection-range: $selection-range
      min-selectivity: $min-selectivity
      fill-samples: $fill-samples
  fit:
    use: patch-fit
    inputs: { tows: [lengths, numbers] }
    options:
      hit-matrix: $hit-matrix
      point-spacing: $point-spacing
      cell-size: $cell-size
      gamma: $gamma
      max-k: $max-k
      gear-stray: $gear-stray
      stray-distance: $stray-distance
      trial-strays: $trial-strays
      seed: $seed
  setup-tows:
    use: setup-tows
    when: setup-tows
    inputs: { fits: fit }
    options: { file: $setup-tows, gear-width: $setup-gear-width }
  compare:
    use: compare-experiments
    inputs: { fits: fit, survey: setup-tows }
    options: { outlier-limit: $outlier-limit, drop-outliers: $drop-outliers }
  stock:
    use: stock-abundance
    when: stock-area
    inputs: { summary: compare }
    options:
      area: $stock-area
      habitat-fraction: $habitat-fraction
      tow-area: $tow-area
      mean-catch: $mean-catch
      mean-weight: $mean-weight
  maps:
    use: patch-maps
    inputs: { fits: fit }
    options: { cell-size: $map-cell-size, dissolve: $dissolve }
