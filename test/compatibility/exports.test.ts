import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { ROOT } from "../support/command.js";

// Released names. Add to these lists; never take from them.
const VALUES =
  `InputError KINDS averageCoincident cSquareCode carleStrub catchEffortLikelihood cellCentres cellHitMatrix crsFor
defineStep delury expectedCatches fitPatch fitVariogram gridCovering icesRectangleCode kind krige leslie option optional
parseCrs patchIntervals pointHitMatrix polygonsArea project readInput readPolygonLayer readTable registerStep runPipeline
sampleVariogram sweptPolygons unproject writeCsv writeGeoJson writeGeoPackage writeGeoTiff zippin`.split(/\s+/);
const TYPES =
  `Bounds CatchSeries Column Crs DepletionEstimate Features Grid HitMatrix Kind Kriged LonLat Observations ParamValue
PatchFit PipelineRun Place PolygonLayer Polygons Product ReadOptions Result Results Role Roles Rows RunOptions RunRecord
SampleVariogram Step StepContext StepOutcome Table VariogramFit VariogramModel XY`.split(/\s+/);

// Names since then, values and types alike: a line for each subject.
const ADDED = `
Doubt Estimate Interval Numbers
EffortOptions FleetEffort Labels PlainPings Quantity Sweeps Time fishingEffort
DataCall DataCallOptions PlainLogbook dataCall
CellDepletion CellOptions NodeDensities PlainSurvey PlainTows PolygonGeoJson SurveyComparison SurveyComparisonOptions compareSurvey depleteCells
JointCatches JointEstimate JointOptions JointLogbook estimateJointly
DepletionAnalysis DepletionOptions DepletionSeries estimateDepletion correctForWarp DepthTows WarpCorrection WarpOptions
AreaMeans areaMeans Region CrossValidation crossValidate fitKriging KrigingFit KrigingFitOptions Predictions predictAt
SurveyCatches SurveyEstimate SurveyHauls SurveyOptions estimateSurvey
BundledResults InputData Raster ResultsOf Row RunOutputs
CompareOptions DepletionTow EstimatePatchOptions ExperimentComparison ExperimentEstimates PatchAnalysis compareExperiments estimatePatch
`.match(/\w+/g);

const source = (path) => readFileSync(join(ROOT, "src", path), "utf8");
const exported = [...source("index.ts").matchAll(/export (?:type )?\{([^}]*)\} from "(.*)\.js"/g)].flatMap(
  ([, names, path]) => names.match(/\w+(?=\s*(,|$))/g).map((name) => ({ name, path: `${path}.ts` })),
);

test("the library exports these names and no others", () => {
  expect(
    Object.keys(library)
      .filter((name) => !ADDED.includes(name))
      .sort(),
  ).toEqual(VALUES.toSorted());
  expect(exported.map(({ name }) => name).sort()).toEqual([...VALUES, ...TYPES, ...ADDED].sort());
});

test("each has a doc comment", () => {
  const documented = ({ name, path }) => new RegExp(`\\*/\\nexport (async )?\\w+ ${name}\\b`).test(source(path));
  expect(exported.filter((entry) => !documented(entry))).toEqual([]);
});
