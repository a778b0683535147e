version: 1
description: Survey catches corrected for a warp offset that grows with depth.
params:
  tows:
  model:
  max-effect:
  theta:
  target-ratio:
  depth-unit:
  by:
  offset-per-depth:
  max-offset:
  theta-range:
  theta-count:
demo:
  tows: ../fixtures/warp/tows.csv
steps:
  tows:
    use: read-tow-depths
    options: { file: $tows, depth-unit: $depth-unit, by: $by }
  correct:
    use: correct-warp
    inputs: { tows: tows }
    options:
      model: $model
      max-effect: $max-effect
      theta: $theta
      target-ratio: $target-ratio
      offset-per-depth: $offset-per-depth
      max-offset: $max-offset
      theta-range: $theta-range
      theta-count: $theta-count
