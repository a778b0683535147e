version: 1
description: Gear efficiency and abundance from a fleet's positions and an observer's tows.
params:
  pings:
  tows:
  gear-width:
  area:
  method:
  catch-unit:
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
  tows:
    use: read-tows
    inputs: { pings: pings }
    options:
      file: $tows
      tow-speed: $tow-speed
      max-duration: $max-tow-duration
      poor-quality: $poor-quality
      catch-unit: $catch-unit
  area:
    use: read-area
    when: area
    inputs: { like: pings }
    options: { file: $area }
  towed-area:
    use: outline-tows
    unless: area
    inputs: { tows: tows }
  fishing:
    use: find-fishing
    inputs: { pings: pings }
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
    options: { effort-share: $effort-share }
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
