version: 1
description: How many parallel tracks and tows a gear efficiency experiment needs, by simulation.
params:
  replicates: 300
  seed:
  shard:
  tracks:
  tow-error:
  error-sides:
  distribution:
  case:
  density:
  efficiency:
  k:
  k-area:
  pilot:
  by:
  track-length:
  gear-width:
  subtracks:
  capture:
  max-runs:
  max-tows:
  tolerance:
demo: {}
steps:
  pilot:
    use: read-catch-series
    when: pilot
    options: { file: $pilot, by: $by }
  simulate:
    use: simulate-tracks
    inputs: { pilot: pilot }
    options:
      replicates: $replicates
      seed: $seed
      shard: $shard
      tracks: $tracks
      tow-error: $tow-error
      error-sides: $error-sides
      distribution: $distribution
      case: $case
      density: $density
      efficiency: $efficiency
      k: $k
      k-area: $k-area
      track-length: $track-length
      gear-width: $gear-width
      subtracks: $subtracks
      capture: $capture
      max-runs: $max-runs
      max-tows: $max-tows
      tolerance: $tolerance
