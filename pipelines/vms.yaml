version: 1
description: Fishing effort, swept area and effective area fished, from vessel positions.
params:
  pings:
  speed-source:
  fishing-speed:
  max-gap:
  bottom-time:
  cell-size:
  effort-share:
  min-vessels:
demo:
  pings: ../fixtures/fishery/vms.csv.gz
steps:
  pings:
    use: read-pings
    options: { file: $pings, speed-source: $speed-source, min-vessels: $min-vessels }
  fishing:
    use: find-fishing
    inputs: { pings: pings }
    options: { fishing-speed: $fishing-speed, max-gap: $max-gap, bottom-time: $bottom-time }
  summary:
    use: summarise-effort
    inputs: { effort: fishing }
    options: { headline: true }
  rasters:
    use: map-effort
    inputs: { effort: fishing }
    options: { cell-size: $cell-size }
  effective-area:
    use: outline-effort
    inputs: { grid: rasters }
    options: { effort-share: $effort-share, headline: true }
