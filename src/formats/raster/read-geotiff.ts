import { statSync } from "node:fs";
import { fromFile, type GeoTIFF, type GeoTIFFImage } from "geotiff";
import { InputError, messageOf } from "../../base/errors.js";
import { type Crs, parseCrs } from "../../geo/crs.js";
import type { XY } from "../../geo/projection.js";
import { heldData } from "../files/held-data.js";
import { crsOfKeys } from "./geokeys.js";
import { affineOf, pixelLocator } from "./georeference.js";
import { readPixels, requireReadable, requireWhole } from "./pixels.js";
import { auxiliaryFacts, sideFiles } from "./side-files.js";

export interface RasterOptions {
  /** Counted from 1, the default. */
  band?: number;
  /** Overrides the file's own CRS. */
  crs?: Crs;
  /** What to tell a user whose file has no CRS that can be used. */
  crsCure?: string;
}

export interface Raster {
  crs: Crs;
  /** The band's description, if it has one. */
  name?: string;
  /** The value of the pixel that holds each position, which is in the CRS given. NaN for no data, or off the raster. */
  valuesAt(positions: XY, crs: Crs): Promise<Float64Array>;
}

/** The ends of single precision mark no data, in files whose tag rounds the number or leaves it out. */
const LEAST_FILL = 3.4e38;
const MASK_IMAGE = 4;
const ALPHA_BAND = 2;

/** Opens a band of a GeoTIFF in any CRS, honouring its no-data value, mask, scale and offset. */
export function readGeoTiff(file: string, options: RasterOptions = {}): Promise<Raster> {
  const { band = 1 } = options;
  return withTiff(file, async (tiff) => {
    const beside = sideFiles(file);
    const image = await tiff.getImage();
    await requireReadable(image, band);
    await requireWhole(image, statSync(file).size);
    const auxiliary = auxiliaryFacts(beside.auxiliary, band);
    const crs = options.crs ?? ownCrs(image, auxiliary("SRS"), options.crsCure);
    const locate = pixelLocator(image, crs, affineOf(image, auxiliary("GeoTransform"), beside.world));
    const metadata = (await image.getGDALMetadata(band - 1)) ?? {};
    const scale = Number(auxiliary("Scale") ?? metadata.SCALE ?? 1);
    const offset = Number(auxiliary("Offset") ?? metadata.OFFSET ?? 0);
    const declared = Number(auxiliary("NoDataValue") ?? image.getGDALNoData() ?? Number.NaN);
    const isFloat32 = image.getSampleFormat(band - 1) === 3 && image.getBitsPerSample(band - 1) === 32;
    const nodata = isFloat32 ? Math.fround(declared) : declared;
    return {
      crs,
      name: auxiliary("Description") ?? (metadata.DESCRIPTION as string | undefined),
      valuesAt: (positions, from) =>
        withTiff(file, async (reopened) => {
          const pixels = locate(positions, from);
          const values = await readPixels(await reopened.getImage(), band - 1, pixels);
          const shown =
            (beside.mask && (await readMaskFile(beside.mask, image, band, pixels))) ||
            (await readMask(reopened, pixels));
          return values.map((value, i) =>
            value === nodata || shown?.[i] === 0 || !(Math.abs(value) < LEAST_FILL)
              ? Number.NaN
              : value * scale + offset,
          );
        }),
    };
  });
}

async function withTiff<T>(file: string, use: (tiff: GeoTIFF) => Promise<T>): Promise<T> {
  let tiff: GeoTIFF | undefined;
  try {
    if (heldData(file))
      throw new InputError("A raster cannot be given as data in memory.", "Give the path of a GeoTIFF.");
    tiff = await fromFile(file);
    return await use(tiff);
  } catch (error) {
    if (error instanceof InputError) throw error.at({ file });
    throw new InputError(
      `It cannot be read as a GeoTIFF (${messageOf(error)}).`,
      "Check that it is whole, or save it again as a GeoTIFF from QGIS or with gdal_translate.",
      { file },
    );
  } finally {
    await tiff?.close();
  }
}

function ownCrs(image: GeoTIFFImage, auxiliaryWkt: string | undefined, cure = "Give its CRS."): Crs {
  try {
    return auxiliaryWkt ? parseCrs(auxiliaryWkt) : crsOfKeys(image.getGeoKeys() ?? {});
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problem, cure) : error;
  }
}

/** A .msk file has one band for all of its raster's, or one for each. */
function readMaskFile(file: string, masked: GeoTIFFImage, band: number, pixels: XY): Promise<Float64Array> {
  return withTiff(file, async (tiff) => {
    const image = await tiff.getImage();
    if (image.getWidth() !== masked.getWidth() || image.getHeight() !== masked.getHeight())
      throw new InputError("This mask is not the size of its raster.", "Remove it, or make it again.");
    return readPixels(image, Math.min(band, image.getSamplesPerPixel()) - 1, pixels);
  });
}

/** Zero where an internal mask or an alpha band hides the pixel. */
async function readMask(tiff: GeoTIFF, pixels: XY): Promise<Float64Array | undefined> {
  for (let i = 1; i < (await tiff.getImageCount()); i++) {
    const image = await tiff.getImage(i);
    if (image.fileDirectory.getValue("NewSubfileType") === MASK_IMAGE) return readPixels(image, 0, pixels);
  }
  const image = await tiff.getImage();
  const hasAlpha =
    [image.fileDirectory.getValue("ExtraSamples") ?? []]
      .flatMap((kinds) => (typeof kinds === "number" ? kinds : [...kinds]))
      .at(-1) === ALPHA_BAND;
  return hasAlpha ? readPixels(image, image.getSamplesPerPixel() - 1, pixels) : undefined;
}
