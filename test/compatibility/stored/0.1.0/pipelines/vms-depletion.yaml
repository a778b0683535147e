version: 1
description: Gear efficiency and abundance from a fleet's positions and an observer's tows.
params:
  pings:
  tows:
  gear-width:
  area:
  method:
  catch-unit:
  unit-weight:
  landings:
  survey:
  raster: { help: "A GeoTIFF, such as depth, to look up at each tow and cell." }
  mask:
  mask-range:
  max-speed:
  thin:
  ports:
  port-radius:
  land:
  speed-source:
  fishing-speed:
  max-gap:
  bottom-time:
  tow-speed:
  max-tow-duration:
  poor-quality:
  radius:
  node-spacing:
  effort-share:
  bin-size: { default: 926m, help: The side of the bins that measure the effective area and map the effort. }
  criteria:
  min-tows:
  min-effort:
  min-effort-span:
  quadrant-share:
  season-split:
  significance:
  swept-area-error:
  wild-limit:
  variogram-model: [spherical, exponential]
  cutoff:
  lags:
  cell-size: { help: "The side of the cells of the density maps. By default, about 200 lie along the longer side." }
  neighbours:
  seed:
  survey-gear-width:
  survey-distance:
  grow-for:
  max-length:
  growth-rate:
  natural-mortality:
  count-scale:
  count-exponent:
  selectivity:
  l50:
  selection-range:
demo:
  pings: ../fixtures/fishery/vms.csv.gz
  tows: ../fixtures/fishery/tows.csv
  area: ../fixtures/fishery/area.geojson
  gear-width: 30ft
  catch-unit: bushels
sensitivity:
  effort-share: [10%, 20%, 30%, 40%, 50%, 60%, 70%, 80%, 90%, 100%]
  radius: [0.8nmi, 1.2nmi, 1.6nmi, 1.9nmi, 2.4nmi, 2.8nmi, 3.2nmi]
  tow-speed: [2kn, 3kn, 4kn, 5kn, 6kn, 7kn]
  # The share of each hour that the gear fishes: 20, 30, 40, 45, 50 and 60 minutes.
  bottom-time: [0.3333, 0.5, 0.6667, 0.75, 0.8333, 1]
  bin-size: [370m, 463m, 617m, 926m, 1235m, 1852m]
steps:
  pings:
    use: read-pings
    options: { file: $pings, speed-source: $speed-source }
  clean:
    use: clean-pings
    inputs: { pings: pings }
    options: { max-speed: $max-speed, thin: $thin, ports: $ports, port-radius: $port-radius, land: $land }
  tows:
    use: read-tows
    inputs: { pings: clean }
    options:
      file: $tows
      tow-speed: $tow-speed
      max-duration: $max-tow-duration
      poor-quality: $poor-quality
      catch-unit: $catch-unit
  area:
    use: read-area
    when: area
    inputs: { like: clean }
    options: { file: $area }
  towed-area:
    use: outline-tows
    unless: area
    inputs: { tows: tows }
  mask:
    use: read-mask
    when: mask
    options: { file: $mask, range: $mask-range }
  fishing:
    use: find-fishing
    inputs: { pings: clean }
    options: { fishing-speed: $fishing-speed, max-gap: $max-gap, bottom-time: $bottom-time }
  effort:
    use: summarise-effort
    inputs: { effort: fishing }
  effort-map:
    use: map-effort
    inputs: { effort: fishing }
    options: { cell-size: $bin-size, hidden: true }
  effective-area:
    use: outline-effort
    inputs: { grid: effort-map }
    options: { effort-share: $effort-share, hidden: true }
  cells:
    use: deplete-cells
    inputs: { effort: fishing, tows: tows }
    options:
      method: $method
      gear-width: $gear-width
      radius: $radius
      node-spacing: $node-spacing
      effort-share: $effort-share
      bin-size: $bin-size
      criteria: $criteria
      min-tows: $min-tows
      min-effort: $min-effort
      min-effort-span: $min-effort-span
      quadrant-share: $quadrant-share
      season-split: $season-split
      significance: $significance
  joint:
    use: estimate-jointly
    when: { method: joint }
    inputs: { effort: fishing, tows: tows, area: [area, towed-area], mask: mask }
    options:
      gear-width: $gear-width
      swept-area-error: $swept-area-error
      wild-limit: $wild-limit
      cell-size: $cell-size
  joint-density:
    use: sample-joint-density
    when: survey
    inputs: { stock: joint }
    options: { node-spacing: $node-spacing }
  cell-density:
    use: pick-cell-values
    when: { method: cells }
    inputs: { cells: cells }
    options: { estimate: density }
  density-variogram:
    use: sample-variogram
    inputs: { points: cell-density }
    options: { cutoff: $cutoff, lags: $lags }
    results-under: densityMap
  density-fit:
    use: fit-variogram
    inputs: { variogram: density-variogram }
    options: { model: $variogram-model, directions: 1 }
    results-under: densityMap
  density-map:
    use: krige-raster
    inputs: { fit: density-fit, area: [area, towed-area], mask: mask }
    options: { name: density, cell-size: $cell-size, neighbours: $neighbours, ramp: blues }
  total:
    use: total-stock
    inputs: { density: density-map, cells: cells }
    options: { seed: $seed }
  cell-efficiency:
    use: pick-cell-values
    when: { method: cells }
    inputs: { cells: cells }
    options: { estimate: efficiency }
  efficiency-variogram:
    use: sample-variogram
    inputs: { points: cell-efficiency }
    options: { cutoff: $cutoff, lags: $lags }
    results-under: efficiencyMap
  efficiency-fit:
    use: fit-variogram
    inputs: { variogram: efficiency-variogram }
    options: { model: $variogram-model, directions: 1 }
    results-under: efficiencyMap
  efficiency-map:
    use: krige-raster
    inputs: { fit: efficiency-fit, area: [area, towed-area], mask: mask }
    options:
      { name: efficiency, cell-size: $cell-size, neighbours: $neighbours, ramp: magma, mark-above: 1, hidden: true }
  biomass:
    use: weigh-stock
    when: unit-weight
    inputs: { abundance: [joint, total] }
    options: { unit-weight: $unit-weight, landings: $landings }
  survey:
    use: read-survey
    when: survey
    inputs: { tows: tows }
    options:
      file: $survey
      distance: $survey-distance
      grow-for: $grow-for
      max-length: $max-length
      growth-rate: $growth-rate
      natural-mortality: $natural-mortality
      count-scale: $count-scale
      count-exponent: $count-exponent
      selectivity: $selectivity
      l50: $l50
      selection-range: $selection-range
  survey-variogram:
    use: sample-variogram
    inputs: { points: survey }
    options: { cutoff: $cutoff, lags: $lags }
    results-under: surveyMap
  survey-fit:
    use: fit-variogram
    inputs: { variogram: survey-variogram }
    options: { model: $variogram-model, directions: 1 }
    results-under: surveyMap
  survey-comparison:
    use: compare-survey
    inputs: { density: [joint-density, cell-density], survey: survey-fit, cells: cells, level: joint }
    options: { gear-width: $survey-gear-width, seed: $seed }
  survey-map:
    use: krige-raster
    inputs: { fit: survey-fit, area: [area, towed-area], mask: mask }
    options: { name: survey, cell-size: $cell-size, neighbours: $neighbours, hidden: true }
  raster:
    use: read-raster
    when: raster
    options: { file: $raster }
  raster-values:
    use: look-up-raster
    inputs: { raster: raster, tows: tows, cells: cells }
