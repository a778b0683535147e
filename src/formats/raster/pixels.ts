import type { GeoTIFFImage } from "geotiff";
import { InputError } from "../../base/errors.js";
import { countOf } from "../../base/text.js";
import { boundsOf } from "../../geo/grid.js";
import type { XY } from "../../geo/projection.js";
import { pick } from "../../numerics/arrays.js";
import { BAND_BY_BAND, DECODERS } from "./decoders.js";

/** Only the strips or tiles that hold a position are read, but each of those is decoded whole. */
const MAX_BLOCK_BYTES = 2 ** 30;

export async function requireReadable(image: GeoTIFFImage, band: number): Promise<void> {
  const bands = image.getSamplesPerPixel();
  if (band > bands)
    throw new InputError(`It has ${countOf(bands, "band")}, so there is no band ${band}.`, "Choose another band.");
  if (image.getTileWidth() * image.getTileHeight() * image.getBytesPerPixel() > MAX_BLOCK_BYTES) {
    throw new InputError("It is stored in blocks of over a gigabyte.", "Tile it, with gdal_translate -co TILED=YES.");
  }
  if (await decodesWrongly(image, image.getBitsPerSample(band - 1))) {
    throw new InputError(
      "Its pixels are packed in a way that cannot be read (odd bit widths, or big-endian with a predictor).",
      "Save a plain copy, with gdal_translate -ot Float32.",
    );
  }
}

/** For these layouts geotiff.js gives wrong numbers and no error. */
async function decodesWrongly(image: GeoTIFFImage, bits: number): Promise<boolean> {
  const swapped = !image.littleEndian && bits > 8;
  if (bits % 8 === 0) return swapped && Number(await image.fileDirectory.loadValue("Predictor")) > 1;
  return swapped || (image.getSamplesPerPixel() > 1 && image.planarConfiguration !== BAND_BY_BAND);
}

/** geotiff.js reads zeros past the end of a file. */
export async function requireWhole(image: GeoTIFFImage, bytes: number): Promise<void> {
  const offsets = (await image.fileDirectory.loadValue(image.isTiled ? "TileOffsets" : "StripOffsets")) ?? [];
  const lengths = await blockBytes(image);
  if (offsets.some((offset, i) => Number(offset) + Number(lengths[i]) > bytes)) {
    throw new InputError("The file is cut short.", "Copy or download it again.");
  }
}

/** The stored values at fractional columns (x) and rows (y); NaN off the image. */
export async function readPixels(image: GeoTIFFImage, sample: number, { x, y }: XY): Promise<Float64Array> {
  const [width, height] = [image.getWidth(), image.getHeight()];
  const [blockWidth, blockHeight] = [image.getTileWidth(), image.getTileHeight()];
  const [across, down] = [Math.ceil(width / blockWidth), Math.ceil(height / blockHeight)];
  const firstBlock = image.planarConfiguration === BAND_BY_BAND ? sample * across * down : 0;
  const windows = new Map<number, number[]>();
  for (let i = 0; i < x.length; i++) {
    if (!(x[i] >= 0 && x[i] < width && y[i] >= 0 && y[i] < height)) continue;
    const key = firstBlock + Math.floor(y[i] / blockHeight) * across + Math.floor(x[i] / blockWidth);
    if (!windows.has(key)) windows.set(key, []);
    windows.get(key)?.push(i);
  }
  const values = new Float64Array(x.length).fill(Number.NaN);
  const lengths = await blockBytes(image);
  for (const [block, members] of windows) {
    // A sparse file leaves out the blocks with no data. geotiff.js fills them with zeros if the no-data value is NaN.
    if (Number(lengths[block]) === 0 && image.getGDALNoData() !== null) continue;
    const [left, top, right, bottom] = boundsOf({ x: pick(x, members), y: pick(y, members) }).map(Math.floor);
    const [window] = await image.readRasters({
      window: [left, top, right + 1, bottom + 1],
      samples: [sample],
      pool: DECODERS,
    });
    for (const i of members)
      values[i] = window[(Math.floor(y[i]) - top) * (right + 1 - left) + Math.floor(x[i]) - left];
  }
  return values;
}

/** The stored size of each strip or tile. */
async function blockBytes({ fileDirectory, isTiled }: GeoTIFFImage): Promise<ArrayLike<number | bigint>> {
  return (await fileDirectory.loadValue(isTiled ? "TileByteCounts" : "StripByteCounts")) ?? [];
}
