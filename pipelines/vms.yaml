version: 1
description: Fishing effort, swept area and effective area fished, from vessel positions.
params:
  pings: { heading: Inputs and main options }
  gear-width:
  activity:
  fishing-speed:
  speed-source:
  cell-size:
  effort-share: { heading: Maps and tables }
  grid:
  c-square-size:
  by:
  zones:
    help: Polygons, such as closed areas, inside each of which effort is summed.
  zone-field:
  min-vessels:
  trip-gap: { heading: Trips and tracks }
  max-drawn-pings:
  max-crossings:
  write-pings:
demo:
  pings: ../fixtures/fleet/pings.csv.gz
  ports: ../fixtures/fleet/ports.csv
  land: ../fixtures/fleet/land.geojson
  max-speed: 20kn
  speed-source: reported
  gears: ../fixtures/fleet/gears.csv
  bottom-time: 1
  spread-effort: true
  logbook: ../fixtures/fleet/logbook.csv
  catch-by: day
  grid: c-squares
  zones: ../fixtures/fleet/closed-areas.geojson
steps:
  front-end:
    include: effort
  summary:
    use: summarise-effort
    inputs: { effort: effort }
    options: { headline: true }
  cells:
    use: tabulate-cells
    when: grid
    inputs: { effort: effort }
    options: { grid: $grid, cell-size: $cell-size, c-square-size: $c-square-size, by: $by }
  rasters:
    use: map-effort
    inputs: { effort: effort, published: cells }
    options: { cell-size: $cell-size }
  effective-area:
    use: outline-effort
    inputs: { grid: rasters }
    options: { effort-share: $effort-share, headline: true }
  zones:
    use: read-area
    when: zones
    inputs: { like: effort }
    options: { file: $zones, name-field: $zone-field }
  zone-effort:
    use: tabulate-zones
    inputs: { effort: effort, zones: zones, published: cells }
    options: { by: $by }
  trips:
    use: split-trips
    inputs: { effort: effort }
    options: { trip-gap: $trip-gap }
  runs:
    use: draw-runs
    inputs: { trips: trips }
    options: { max-drawn-pings: $max-drawn-pings, max-crossings: $max-crossings }
  ping-list:
    use: list-pings
    inputs: { effort: effort }
    options: { write: $write-pings }
