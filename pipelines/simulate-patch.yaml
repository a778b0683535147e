version: 1
description: How far to trust the Patch model, by simulating depletion experiments on your tracks or on generated sites.
params:
  tracks: { help: "The tracks to simulate on, as for `towpath patch`. Without them, sites are generated." }
  gear-width: { help: "The width of the gear. Generated sites may have a range, by default 2.4..3.7m." }
  site-axes:
  study:
    default: hennen
    choices: [hennen, appendix]
    help: Individual clams under random conditions (Hennen et al. 2012), or the scenarios of the NEFSC's Appendix A2.
  replicates:
  seed: { help: "Fixes the random draws: the same seed gives the same sites and replicates." }
  shard:
  ranges:
  density:
  efficiency:
  spread:
  position-error:
  amplitude:
  wavelength:
  error-phase:
  gear-stray:
  stray-distance:
  fit-stray:
  hit-matrix:
  coverage:
  poor-error:
  max-clams:
  sites:
  tows:
  site-length:
  site-width:
  position-spacing:
  species:
  grids:
  shifts:
demo:
  tracks: ../fixtures/patch/surfclam/tracks.csv
  gear-width: 3.05m
steps:
  tracks:
    use: read-tracks
    when: tracks
    options: { file: $tracks, gear-width: $gear-width }
  track-sites:
    use: track-sites
    inputs: { tracks: tracks }
    options: { site-axes: $site-axes }
  sites:
    use: generate-sites
    unless: tracks
    options:
      sites: $sites
      tows: $tows
      site-length: $site-length
      site-width: $site-width
      gear-width: $gear-width
      position-spacing: $position-spacing
      seed: $seed
  hennen:
    use: simulate-patch
    when: { study: hennen }
    inputs: { sites: [track-sites, sites] }
    options:
      replicates: $replicates
      seed: $seed
      shard: $shard
      ranges: $ranges
      density: $density
      efficiency: $efficiency
      spread: $spread
      position-error: $position-error
      amplitude: $amplitude
      wavelength: $wavelength
      error-phase: $error-phase
      gear-stray: $gear-stray
      stray-distance: $stray-distance
      fit-stray: $fit-stray
      hit-matrix: $hit-matrix
      coverage: $coverage
      poor-error: $poor-error
      max-clams: $max-clams
  appendix:
    use: simulate-patch-appendix
    when: { study: appendix }
    inputs: { sites: [track-sites, sites] }
    options:
      replicates: $replicates
      seed: $seed
      shard: $shard
      species: $species
      grids: $grids
      shifts: $shifts
      amplitude: $amplitude
      wavelength: $wavelength
      error-phase: $error-phase
      coverage: $coverage
      poor-error: $poor-error
      max-clams: $max-clams
