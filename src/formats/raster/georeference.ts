import type { GeoTIFFImage } from "geotiff";
import { InputError } from "../../base/errors.js";
import type { Crs } from "../../geo/crs.js";
import { project, unproject, type XY } from "../../geo/projection.js";

const PIXEL_IS_POINT = 2;

/** x = a × column + b × row + c, and y = d × column + e × row + f, from the outer corner of the first pixel. */
type Affine = [a: number, b: number, c: number, d: number, e: number, f: number];

/** From positions in any CRS to fractional columns (x) and rows (y) of an image. */
export function pixelLocator(image: GeoTIFFImage, own: Crs): (positions: XY, crs: Crs) => XY {
  const [a, b, c, d, e, f] = affineOf(image);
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

function affineOf(image: GeoTIFFImage): Affine {
  const matrix = image.fileDirectory.getValue("ModelTransformation");
  const tie = image.fileDirectory.getValue("ModelTiepoint");
  const size = image.fileDirectory.getValue("ModelPixelScale");
  let affine: Affine | undefined;
  if (tie && size) affine = [size[0], 0, tie[3] - tie[0] * size[0], 0, -size[1], tie[4] + tie[1] * size[1]];
  else if (matrix) affine = [matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]];
  if (!affine) {
    throw new InputError("The image does not say where it lies.", "Save it as a GeoTIFF from QGIS, or with gdalwarp.");
  }
  const [a, b, c, d, e, f] = affine;
  const shift = image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
  return [a, b, c - shift * (a + b), d, e, f - shift * (d + e)];
}
