version: 1
description: From a file of pings to settled sweeps, which the last step, effort, gives.
params:
  pings: { heading: Inputs }
  min-vessels:
  max-speed: { heading: Cleaning the pings }
  thin:
  ports:
  port-radius:
  port-areas:
  land:
  activity:
    heading: Finding the fishing
    default: speed
    choices: [speed, mixture, auto]
    help: Whether fishing speeds are given, found from a mixture fitted to the speeds, or each ping is judged from its gear and the vessel's track.
  mixture-by:
  speed-source:
  fishing-speed:
    help: "A ping is fishing from the low speed up to, but not at, the high one. Default: 0..5.5kn. With --activity auto, it is where the speed of fishing is sought, in place of each gear's usual range."
  max-gap:
  bottom-time:
  logbook:
    heading: Catch
    help: "A logbook: EFLALO, which also gives each ping its gear, or vessel and catch with a date, a trip or haul id, or a start and end time."
  catch-by:
  by:
  species:
  from: { heading: Filters }
  before:
  vessel:
  gear:
  area:
    help: Keeps only the pings inside these polygons.
  gear-width: { heading: Gear and tracks }
  gears:
  model-widths:
    help: Takes gear widths from an EFLALO --logbook, or else --gears, or else the engine's power or the vessel's length. With them comes the subsurface swept area.
  interpolation:
  spread-effort:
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
  logged:
    use: join-logbook
    when: logbook
    inputs: { pings: clean }
    options: { file: $logbook, species: $species }
  gears:
    use: join-gears
    when: gears
    inputs: { pings: [logged, clean] }
    options: { file: $gears }
  activity:
    use: model-activity
    when: { activity: auto }
    inputs: { pings: [gears, logged, clean] }
    options: { fishing-speed: $fishing-speed, max-gap: $max-gap }
  mixture:
    use: fit-speed-mixture
    when: { activity: mixture }
    inputs: { pings: [gears, logged, clean] }
    options: { mixture-by: $mixture-by }
  fishing:
    use: find-fishing
    inputs: { pings: [gears, logged, clean], speeds: [activity, mixture] }
    options: { fishing-speed: $fishing-speed, max-gap: $max-gap, bottom-time: $bottom-time }
  logbook:
    use: share-catch
    when: logbook
    inputs: { effort: fishing }
    options: { file: $logbook, catch-by: $catch-by, species: $species, by: $by }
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
  modelled:
    use: model-widths
    when: [model-widths, logbook]
    inputs: { effort: select }
  width:
    use: set-gear-width
    inputs: { effort: [modelled, select] }
    options: { gear-width: $gear-width }
  effort:
    use: interpolate-tracks
    inputs: { effort: width }
    options: { interpolation: $interpolation, spread-effort: $spread-effort }
