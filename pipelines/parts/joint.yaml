version: 1
description: One model of all catches, with intervals.
params:
  removals: { heading: The joint method }
  towing-speeds:
  swept-area-error:
  wild-limit:
steps:
  joint:
    use: estimate-jointly
    inputs: { effort: sweeps, tows: tows, logbook: logbook, area: [area, towed-area], mask: mask }
    options:
      tow-speed: $tow-speed
      towing-speeds: $towing-speeds
      removals: $removals
      swept-area-error: $swept-area-error
      wild-limit: $wild-limit
      cell-size: $cell-size
  joint-density:
    use: sample-joint-density
    when: survey
    inputs: { stock: joint }
    options: { node-spacing: $node-spacing }
