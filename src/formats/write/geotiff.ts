import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { deflate } from "node:zlib";
import { escapeMarkup } from "../../base/text.js";
import type { Crs } from "../../geo/crs.js";
import type { Band, RasterProduct } from "../../products/layer.js";

// The writer alone loads in a tenth of the time of the whole package, whose version is pinned.
const besideGeotiff = createRequire(createRequire(import.meta.url).resolve("geotiff"));
const { writeGeotiff }: { writeGeotiff(pixels: Float32Array, tags: object): ArrayBuffer } =
  besideGeotiff("./geotiffwriter.js");

/** Every tool reads it the same in single and double precision. A real −9999 is written as the next Float32. */
export const NODATA = -9999;
const BESIDE_NODATA = -9999.001;
const USER_DEFINED = 32_767;
/** geotiff.js keeps 1,000 bytes for all the tags. A longer CRS is left to the .aux.xml file. */
const MAX_EMBEDDED_WKT = 560;

/** Writes a deflated Float32 GeoTIFF, and beside it the .aux.xml from which GDAL takes band names and units. */
export async function writeGeoTiff(
  path: string,
  { grid, crs, bands }: Pick<RasterProduct, "grid" | "crs" | "bands">,
): Promise<void> {
  const strip = await promisify(deflate)(bigEndianPixels(bands), { level: 4, chunkSize: 1 << 20 });
  const perBand = (value: number, count = bands.length): number[] => new Array(count).fill(value);
  const tags = {
    width: grid.columns,
    height: grid.rows,
    SamplesPerPixel: [bands.length],
    BitsPerSample: perBand(32),
    SampleFormat: perBand(3),
    ExtraSamples: perBand(0, bands.length - 1),
    PhotometricInterpretation: 1,
    Compression: 8,
    StripByteCounts: [strip.length],
    ModelPixelScale: [grid.cellSize, grid.cellSize, 0],
    ModelTiepoint: [0, 0, 0, grid.west, grid.north, 0],
    GDAL_NODATA: String(NODATA),
    GTRasterTypeGeoKey: 1,
    ...crsKeys(crs),
  };
  // The library cannot compress, and copies pixels slowly, so it is given one pixel and asked only for the header.
  const pixel = new Float32Array(1);
  const file = new Uint8Array(writeGeotiff(pixel, tags));
  writeFileSync(path, Buffer.concat([file.subarray(0, file.length - pixel.byteLength), strip]));
  writeFileSync(`${path}.aux.xml`, auxiliaryXml(crs, bands));
}

function bigEndianPixels(bands: Band[]): Buffer {
  const pixels = new Float32Array(bands.length * bands[0].values.length);
  for (const [index, { values }] of bands.entries()) {
    for (let cell = 0; cell < values.length; cell++) {
      const value = Math.fround(values[cell]);
      pixels[cell * bands.length + index] = value === NODATA ? BESIDE_NODATA : Number.isFinite(value) ? value : NODATA;
    }
  }
  return Buffer.from(pixels.buffer).swap32();
}

function crsKeys({ epsg, wkt, isGeographic }: Crs): Record<string, number | string> {
  if (epsg && isGeographic) return { GTModelTypeGeoKey: 2, GeographicTypeGeoKey: epsg };
  if (epsg) return { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: epsg };
  const embedded = wkt.length <= MAX_EMBEDDED_WKT && /^PROJCS[ -~]*$/.test(wkt);
  return {
    GTModelTypeGeoKey: USER_DEFINED,
    ProjectedCSTypeGeoKey: USER_DEFINED,
    ...(embedded && { PCSCitationGeoKey: `ESRI PE String = ${wkt}` }),
  };
}

function auxiliaryXml({ epsg, wkt }: Crs, bands: Band[]): string {
  const lines = bands.flatMap(({ name, unit }, index) => [
    `  <PAMRasterBand band="${index + 1}">`,
    `    <Description>${escapeMarkup(name)}</Description>`,
    ...(unit ? [`    <UnitType>${escapeMarkup(unit)}</UnitType>`] : []),
    "  </PAMRasterBand>",
  ]);
  return ["<PAMDataset>", ...(epsg ? [] : [`  <SRS>${escapeMarkup(wkt)}</SRS>`]), ...lines, "</PAMDataset>", ""].join(
    "\n",
  );
}
