version: 1
description: The cell method of Walter et al. (2007). Beside another method it gives its cells, for comparison, and no maps.
params:
  radius: { heading: The cell method }
  node-spacing:
  criteria:
  min-tows:
  min-effort:
  min-effort-span:
  quadrant-share:
  season-split:
  significance:
steps:
  cells:
    use: deplete-cells
    inputs: { effort: sweeps, tows: tows }
    options:
      method: $method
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
  cell-density:
    use: pick-cell-values
    when: { method: cells }
    inputs: { cells: cells }
    options: { estimate: density }
  density-variogram:
    use: sample-variogram
    inputs: { points: cell-density }
    options: { cutoff: $cutoff, lags: $lags }
    results-under: densityMap
  density-fit:
    use: fit-variogram
    inputs: { variogram: density-variogram }
    options: { model: $variogram-model, directions: 1 }
    results-under: densityMap
  density-map:
    use: krige-raster
    inputs: { fit: density-fit, area: [area, towed-area], mask: mask }
    options: { name: density, cell-size: $cell-size, neighbours: $neighbours, ramp: blues }
  total:
    use: total-stock
    inputs: { density: density-map, cells: cells }
    options: { seed: $seed }
  cell-efficiency:
    use: pick-cell-values
    when: { method: cells }
    inputs: { cells: cells }
    options: { estimate: efficiency }
  efficiency-variogram:
    use: sample-variogram
    inputs: { points: cell-efficiency }
    options: { cutoff: $cutoff, lags: $lags }
    results-under: efficiencyMap
  efficiency-fit:
    use: fit-variogram
    inputs: { variogram: efficiency-variogram }
    options: { model: $variogram-model, directions: 1 }
    results-under: efficiencyMap
  efficiency-map:
    use: krige-raster
    inputs: { fit: efficiency-fit, area: [area, towed-area], mask: mask }
    options:
      { name: efficiency, cell-size: $cell-size, neighbours: $neighbours, ramp: magma, mark-above: 1, hidden: true }
