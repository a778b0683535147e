version: 1
description: Stratified and kriged totals, and a map, from a survey's hauls.
params:
  hauls: { heading: Inputs and main options }
  catches:
  species:
  strata:
  strata-field:
  area:
  gear-width:
  tow-area:
  efficiency:
  period: { heading: Periods and maps }
  cell-size:
  krige-series:
demo:
  hauls: ../fixtures/survey/hauls.csv
  catches: ../fixtures/survey/catches.csv
  species: plaice
  strata: ../fixtures/survey/strata.geojson
steps:
  hauls:
    use: read-hauls
    options: { file: $hauls, catches: $catches, species: $species }
  strata:
    use: read-strata
    inputs: { hauls: hauls }
    options: { file: $strata, field: $strata-field, area: $area }
  efficiency:
    use: read-efficiency
    when: efficiency
    options: { from: $efficiency }
  estimate:
    use: estimate-survey
    inputs: { hauls: hauls, strata: strata, efficiency: efficiency }
    options:
      gear-width: $gear-width
      tow-area: $tow-area
      period: $period
      cell-size: $cell-size
      krige-series: $krige-series
