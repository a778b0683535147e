version: 1
description: Gear efficiency and abundance from a fleet's positions and its tows or logbooks.
params:
  pings: { heading: Inputs and method }
  tows:
    help: "The observed tows: start and end times and positions, and the catch. With --method joint, a --logbook can serve instead."
    required-when: { method: [cells] }
  logbook:
    help: "For --method joint: the fleet's catch by trip, day or haul, or an EFLALO file, which also gives each ping its gear. It gives the removals and, by day or haul, serves in place of --tows."
  species:
  catch-by: { help: What a line of the logbook stands for. By default its columns tell. }
  gear-width:
    help: "The width of all the gear that a vessel tows: 30ft for two 15-foot dredges. Required unless --gears or a column of the pings gives every width."
  area:
    help: The area to map and to add up the stock over, as polygons. By default, the polygon around nearly all of the tows, or of the fishing.
  method:
    default: cells
    choices: [cells, joint]
    help: "What gives the answer: a regression in each cell, as in the paper, or one model of all catches with intervals."
  catch-unit:
  tow-speed: { heading: Observed tows }
  max-tow-duration:
  poor-quality:
  mask: { heading: Maps }
  mask-range:
  effort-share:
  bin-size: { default: 926m, help: The side of the bins that measure the effective area and map the effort. }
  cell-size: { help: "The side of the cells of the density maps. By default, about 200 lie along the longer side." }
  variogram-model: [spherical, exponential]
  cutoff:
  lags:
  neighbours:
  raster: { help: "A GeoTIFF, such as depth, to look up at each tow and cell." }
  unit-weight: { heading: Biomass and intervals }
  landings:
  seed:
  survey: { heading: Comparison with a survey }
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
  # Here --area is the area to predict over, and a logbook's catch is fitted, not shared among the pings.
  front-end:
    include: effort
    without: [area, min-vessels, steps.logbook]
    rename: { effort: sweeps }
  tows:
    use: read-tows
    when: tows
    inputs: { pings: sweeps }
    options:
      file: $tows
      tow-speed: $tow-speed
      max-duration: $max-tow-duration
      poor-quality: $poor-quality
      catch-unit: $catch-unit
      method: $method
  logbook:
    use: read-catch-log
    when: logbook
    inputs: { pings: sweeps, tows: tows }
    options:
      file: $logbook
      catch-by: $catch-by
      species: $species
      catch-unit: $catch-unit
      unit-weight: $unit-weight
      method: $method
  area:
    use: read-area
    when: area
    inputs: { like: clean }
    options: { file: $area }
  towed-area:
    use: outline-tows
    unless: area
    inputs: { tows: tows, effort: sweeps }
  mask:
    use: read-mask
    when: mask
    options: { file: $mask, range: $mask-range }
  effort:
    use: summarise-effort
    inputs: { effort: sweeps }
  effort-map:
    use: map-effort
    inputs: { effort: sweeps }
    options: { cell-size: $bin-size, minutes-only: true, hidden: true }
  effective-area:
    use: outline-effort
    inputs: { grid: effort-map }
    options: { effort-share: $effort-share, hidden: true }
  cell-method:
    include: cells
  joint-method:
    include: joint
    when: { method: joint }
  biomass:
    use: weigh-stock
    when: unit-weight
    inputs: { abundance: [joint, total] }
    options: { unit-weight: $unit-weight, landings: $landings }
  survey:
    use: read-survey
    when: survey
    inputs: { tows: [tows, logbook] }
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
    inputs: { density: [joint-density, cell-density], survey: survey-fit, cells: cells, effort: sweeps, level: joint }
    options: { gear-width: $survey-gear-width, seed: $seed }
  survey-map:
    use: krige-raster
    inputs: { fit: survey-fit, area: [area, towed-area], mask: mask }
    options: { name: survey, cell-size: $cell-size, neighbours: $neighbours, hidden: true }
  raster:
    use: read-raster
    when: [raster, tows]
    options: { file: $raster }
  raster-values:
    use: look-up-raster
    inputs: { raster: raster, tows: tows, cells: cells }
