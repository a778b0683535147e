// Everything here is promised to later releases. docs/library.md is its guide.

// Running pipelines.
export { InputError, type Place } from "./base/errors.js";
export type { BundledResults, ResultsOf } from "./pipeline/bundled-results.js";
export type { InputData } from "./pipeline/held-inputs.js";
export type { Raster, Row, RunOutputs } from "./pipeline/held-outputs.js";
export type { Results } from "./pipeline/results-file.js";
export { type ParamValue, type PipelineRun, type RunOptions, runPipeline } from "./pipeline/run-pipeline.js";
export type { RunRecord } from "./products/run-record.js";

// What every analysis takes and gives.
export type { Numbers } from "./base/checks.js";
export type { Doubt } from "./base/doubt.js";
export type { Estimate, Interval } from "./base/estimate.js";

// Steps of your own.
export type { Product } from "./products/product.js";
export type { Result } from "./products/result.js";
export { registerStep } from "./steps/catalogue.js";
export { KINDS } from "./steps/public-kinds.js";
export { option } from "./steps/option.js";
export { readInput } from "./steps/read/read-input.js";
export { defineStep, type Kind, kind, optional, type Step, type StepContext, type StepOutcome } from "./steps/step.js";

// Reading and writing.
export { type PolygonLayer, readPolygonLayer } from "./formats/features/polygon-layer.js";
export { readTable } from "./formats/table/read-table.js";
export type { ReadOptions, Role, Roles, Table } from "./formats/table/schema.js";
export { writeCsv } from "./formats/write/csv.js";
export { type Features, writeGeoJson } from "./formats/write/geojson.js";
export { writeGeoPackage } from "./formats/write/geopackage.js";
export { writeGeoTiff } from "./formats/write/geotiff.js";
export type { Column, Rows } from "./products/table.js";

// Geometry, in metres.
export { crsFor } from "./geo/choose-crs.js";
export { type Crs, parseCrs } from "./geo/crs.js";
export { type Bounds, cellCentres, type Grid, gridCovering } from "./geo/grid.js";
export { type Polygons, polygonsArea } from "./geo/polygons.js";
export { type LonLat, project, unproject, type XY } from "./geo/projection.js";
export { sweptPolygons } from "./geo/swept.js";
export { cSquareCode } from "./geo/c-squares.js";
export { icesRectangleCode } from "./geo/ices-rectangles.js";

// Fishing effort, and depletion by a fleet.
export type { Labels } from "./base/labels.js";
export type { Quantity, Time } from "./numerics/checked-quantities.js";
export { type EffortOptions, type FleetEffort, fishingEffort, type PlainPings } from "./vms/fishing-effort.js";
export type { Sweeps } from "./vms/sweeps.js";
export type { PolygonGeoJson } from "./geo/checked-geometry.js";
export type { CellOptions } from "./vms-depletion/cells/cell-options.js";
export { type CellDepletion, depleteCells } from "./vms-depletion/cells/deplete-cells.js";
export {
  estimateJointly,
  type JointCatches,
  type JointEstimate,
  type JointOptions,
  type JointLogbook,
} from "./vms-depletion/joint/estimate-jointly.js";
export type { PlainTows } from "./vms-depletion/plain-tows.js";
export {
  compareSurvey,
  type NodeDensities,
  type PlainSurvey,
  type SurveyComparisonOptions,
} from "./vms-depletion/survey-comparison/compare-survey.js";
export type { SurveyComparison } from "./vms-depletion/survey-comparison/survey-efficiency.js";

// The ICES data call.
export { type DataCall, type DataCallOptions, dataCall, type PlainLogbook } from "./data-call/data-call.js";

// Depletion.
export { catchEffortLikelihood } from "./depletion/catch-effort.js";
export {
  type DepletionAnalysis,
  type DepletionOptions,
  type DepletionSeries,
  estimateDepletion,
} from "./depletion/estimate-depletion.js";
export { delury, leslie } from "./depletion/leslie-delury.js";
export { carleStrub, zippin } from "./depletion/removal.js";
export type { CatchSeries, DepletionEstimate } from "./depletion/series.js";
export { cellHitMatrix } from "./patch/cell-hits.js";
export {
  type CompareOptions,
  compareExperiments,
  type ExperimentComparison,
  type ExperimentEstimates,
} from "./patch/compare.js";
export {
  type DepletionTow,
  type EstimatePatchOptions,
  estimatePatch,
  type PatchAnalysis,
} from "./patch/estimate-patch.js";
export { fitPatch, type PatchFit } from "./patch/fit.js";
export type { HitMatrix } from "./patch/hit-matrix.js";
export { expectedCatches } from "./patch/likelihood.js";
export { pointHitMatrix } from "./patch/point-hits.js";
export { patchIntervals } from "./patch/profile.js";

// Surveys.
export type { SurveyEstimate } from "./survey/analyse-survey.js";
export { estimateSurvey, type SurveyOptions } from "./survey/estimate-survey.js";
export type { SurveyCatches, SurveyHauls } from "./survey/plain-survey.js";

// Trawl warps.
export { correctForWarp, type DepthTows, type WarpCorrection, type WarpOptions } from "./warp/correct-for-warp.js";

// Kriging.
export { type AreaMeans, areaMeans, type Region } from "./kriging/area-means.js";
export { type CrossValidation, crossValidate } from "./kriging/cross-validation.js";
export { fitKriging, type KrigingFit, type KrigingFitOptions } from "./kriging/fit-kriging.js";
export { type Predictions, predictAt } from "./kriging/predict.js";
export { fitVariogram, type VariogramFit } from "./kriging/fit-variogram.js";
export { type Kriged, krige } from "./kriging/krige.js";
export type { VariogramModel } from "./kriging/model.js";
export { averageCoincident, type Observations } from "./kriging/points.js";
export { type SampleVariogram, sampleVariogram } from "./kriging/sample-variogram.js";
