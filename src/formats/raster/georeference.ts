import { readFileSync } from "node:fs";
import type { GeoTIFFImage } from "geotiff";
import { InputError } from "../../base/errors.js";
import type { Crs } from "../../geo/crs.js";
import { project, unproject, type XY } from "../../geo/projection.js";

const PIXEL_IS_POINT = 2;

/** x = a × column + b × row + c, and y = d × column + e × row + f, from the outer corner of the first pixel. */
export type Affine = [a: number, b: number, c: number, d: number, e: number, f: number];

/** From positions in any CRS to fractional columns (x) and rows (y) of an image. */
export function pixelLocator(
  image: GeoTIFFImage,
  own: Crs,
  [a, b, c, d, e, f]: Affine,
): (positions: XY, crs: Crs) => XY {
  const determinant = a * e - b * d;
  const west = c + Math.min(0, a * image.getWidth()) + Math.min(0, b * image.getHeight());
  return (positions, crs) => {
    const { x, y } = crs.definition === own.definition ? positions : project(unproject(positions, crs), own);
    const pixels = { x: new Float64Array(x.length), y: new Float64Array(x.length) };
    for (let i = 0; i < x.length; i++) {
      // Longitudes may run from 0 to 360, or across the 180th meridian.
      const east = (own.isGeographic ? x[i] - 360 * Math.floor((x[i] - west) / 360) : x[i]) - c;
      pixels.x[i] = (e * east - b * (y[i] - f)) / determinant;
      pixels.y[i] = (a * (y[i] - f) - d * east) / determinant;
    }
    return pixels;
  };
}

/** Where an image lies. As in GDAL, its .aux.xml goes before its own tags, and those before a world file. */
export function affineOf(image: GeoTIFFImage, geoTransform: string | undefined, worldFile: string | undefined): Affine {
  if (geoTransform) {
    const [c, a, b, f, d, e] = sixNumbers(geoTransform.split(","), "The GeoTransform of its .aux.xml");
    return [a, b, c, d, e, f];
  }
  const tagged = taggedAffine(image);
  if (tagged) return tagged;
  if (!worldFile)
    throw new InputError("The image does not say where it lies.", "Save it as a GeoTIFF from QGIS, or with gdalwarp.");
  const lines = readFileSync(worldFile, "latin1").replaceAll(",", ".").trim().split(/\s+/);
  const [a, d, b, e, c, f] = sixNumbers(lines, "Its world file");
  return fromCentre([a, b, c, d, e, f]);
}

function sixNumbers(texts: string[], what: string): number[] {
  const numbers = texts.slice(0, 6).map(Number);
  if (numbers.length === 6 && numbers.every(Number.isFinite)) return numbers;
  throw new InputError(`${what} is not six numbers.`, "Mend or remove it.");
}

/** From a transform that starts at the centre of the first pixel. */
function fromCentre([a, b, c, d, e, f]: Affine): Affine {
  return [a, b, c - (a + b) / 2, d, e, f - (d + e) / 2];
}

function taggedAffine(image: GeoTIFFImage): Affine | undefined {
  const matrix = image.fileDirectory.getValue("ModelTransformation");
  const tie = image.fileDirectory.getValue("ModelTiepoint");
  const size = image.fileDirectory.getValue("ModelPixelScale");
  let affine: Affine | undefined;
  if (tie && size) affine = [size[0], 0, tie[3] - tie[0] * size[0], 0, -size[1], tie[4] + tie[1] * size[1]];
  else if (matrix) affine = [matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]];
  return affine && image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? fromCentre(affine) : affine;
}
