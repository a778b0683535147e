version: 1
description: Density and gear efficiency from depletion experiments, by the Patch model.
params:
  tracks: { heading: Inputs }
  catches:
  gear-width:
  cut-by: { heading: Positions }
  sensor:
  sensor-below:
  sensor-above:
  sensor-break:
  min-tow-duration:
  smooth:
  layback:
  gear-stray: { heading: Gear that strays }
  stray-distance:
  trial-strays:
  seed:
  count-per-bushel: { heading: Bushels and sizes }
  fill-samples:
  lengths:
  min-length:
  selectivity:
  l50:
  selection-range:
  min-selectivity:
  hit-matrix: { heading: The model }
  point-spacing:
  cell-size:
  gamma:
  max-k:
  map-cell-size:
  dissolve:
  setup-tows: { heading: The survey gear }
  setup-gear-width:
  outlier-limit: { heading: Several experiments }
  drop-outliers:
  stock-area: { heading: The stock }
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
