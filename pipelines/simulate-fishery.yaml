version: 1
description: A synthetic fleet on a patchy stock, as ping, tow and survey files with the truth beside them.
params:
  efficiency:
  vessels:
  ping-interval:
  observer-coverage:
  patchiness:
  patch-size:
  roughness:
  clump-size:
  side:
  mean-density:
  season:
  trips:
  trip-length:
  tactic:
  targeting:
  vessel-spread:
  gear-width:
  tow-speed:
  tow-duration:
  bottom-time:
  shucking-rate:
  unseen-share:
  report-speeds:
  logbook:
  logbook-error:
  logged-share:
  catch-error:
  wild-share:
  survey-stations:
  survey-efficiency:
  seed:
demo:
  side: 30km
  vessels: 36
  observer-coverage: 20%
steps:
  fishery:
    use: simulate-fishery
    options:
      efficiency: $efficiency
      vessels: $vessels
      ping-interval: $ping-interval
      observer-coverage: $observer-coverage
      patchiness: $patchiness
      patch-size: $patch-size
      roughness: $roughness
      clump-size: $clump-size
      side: $side
      mean-density: $mean-density
      season: $season
      trips: $trips
      trip-length: $trip-length
      tactic: $tactic
      targeting: $targeting
      vessel-spread: $vessel-spread
      gear-width: $gear-width
      tow-speed: $tow-speed
      tow-duration: $tow-duration
      bottom-time: $bottom-time
      shucking-rate: $shucking-rate
      unseen-share: $unseen-share
      report-speeds: $report-speeds
      logbook: $logbook
      logbook-error: $logbook-error
      logged-share: $logged-share
      catch-error: $catch-error
      wild-share: $wild-share
      survey-stations: $survey-stations
      survey-efficiency: $survey-efficiency
      seed: $seed
