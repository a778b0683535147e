version: 1
description: One model of all catches, with intervals.
params:
  swept-area-error: { heading: The joint method }
  wild-limit:
steps:
  joint:
    use: estimate-jointly
    inputs: { effort: sweeps, tows: tows, area: [area, towed-area], mask: mask }
    options:
      gear-width: $gear-width
      swept-area-error: $swept-area-error
      wild-limit: $wild-limit
      cell-size: $cell-size
  joint-density:
    use: sample-joint-density
    when: survey
    inputs: { stock: joint }
    options: { node-spacing: $node-spacing }
