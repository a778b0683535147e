version: 1
description: Fishing effort, swept area and effective area fished, from vessel positions.
params:
  pings:
  # Cleaning
  max-speed:
  thin:
  ports:
  port-radius:
  port-areas:
  land:
  # Activity
  activity:
    default: speed
    choices: [speed, mixture]
    help: Whether fishing speeds are given, or found from a mixture fitted to the speeds.
  mixture-by:
  speed-source:
  fishing-speed:
  max-gap:
  bottom-time:
  # Gear, tracks and catch
  gear-width:
  gears:
  interpolation:
  spread-effort:
  trip-gap:
  logbook:
  catch-by:
  # Filters
  from:
  before:
  vessel:
  gear:
  area:
    help: Keeps only the pings inside these polygons.
  # Outputs
  cell-size:
  effort-share:
  grid:
  c-square-size:
  by:
  zones:
    help: Polygons, such as closed areas, inside each of which effort is summed.
  zone-field:
  min-vessels:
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
  pings:
    use: read-pings
    options: { file: $pings, speed-source: $speed-source, min-vessels: $min-vessels }
  clean:
    use: clean-pings
    inputs: { pings: pings }
    options:
      max-speed: $max-speed
      thin: $thin
      ports: $ports
      port-radius: $port-radius
      port-areas: $port-areas
      land: $land
  gears:
    use: join-gears
    when: gears
    inputs: { pings: clean }
    options: { file: $gears }
  mixture:
    use: fit-speed-mixture
    when: { activity: mixture }
    inputs: { pings: [gears, clean] }
    options: { mixture-by: $mixture-by }
  fishing:
    use: find-fishing
    inputs: { pings: [gears, clean], speeds: mixture }
    options: { fishing-speed: $fishing-speed, max-gap: $max-gap, bottom-time: $bottom-time }
  logbook:
    use: share-catch
    when: logbook
    inputs: { effort: fishing }
    options: { file: $logbook, catch-by: $catch-by }
  area:
    use: read-area
    when: area
    inputs: { like: fishing }
    options: { file: $area }
  # Filters come after effort and catch are settled, so that a part of a fleet adds up with the rest.
  select:
    use: select-pings
    inputs: { effort: [logbook, fishing], area: area }
    options: { from: $from, before: $before, vessel: $vessel, gear: $gear }
  width:
    use: set-gear-width
    inputs: { effort: select }
    options: { gear-width: $gear-width }
  effort:
    use: interpolate-tracks
    inputs: { effort: width }
    options: { interpolation: $interpolation, spread-effort: $spread-effort }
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
