// Stands in where geotiff.js would give wrong numbers, or none.
import { inflateSync } from "node:zlib";
import { BaseDecoder, getDecoder, type Pool } from "geotiff";
import lerc from "lerc";
import { zstandardDecoder } from "../files/compression.js";

type Parameters = BaseDecoder["parameters"] & { LercParameters?: ArrayLike<number> };

const HORIZONTAL_PREDICTOR = 2;
export const BAND_BY_BAND = 2;
const LERC = 34_887;

/** What `readRasters` takes as its pool of decoders. */
export const DECODERS = {
  bindParameters: (compression: number, parameters: Parameters) => ({
    async decode(block: ArrayBuffer): Promise<ArrayBufferLike> {
      if (compression === LERC) return new LercDecoder(parameters).decode(block);
      const bits = [parameters.bitsPerSample].flatMap((each) => (typeof each === "number" ? each : [...each]));
      if (parameters.predictor !== HORIZONTAL_PREDICTOR || bits[0] !== 64)
        return (await getDecoder(compression, parameters)).decode(block);
      const differences = await (await getDecoder(compression, { ...parameters, predictor: 1 })).decode(block);
      const stride = parameters.planarConfiguration === BAND_BY_BAND ? 1 : bits.length;
      const words = new BigUint64Array(differences);
      for (let i = 0; i < words.length; i++)
        if (i % (stride * parameters.tileWidth) >= stride) words[i] += words[i - stride];
      return differences;
    },
  }),
} as unknown as Pool;

/** LERC stores NaN as a mask over zeros, and bands whose masks differ one after another. */
class LercDecoder extends BaseDecoder {
  override async decodeBlock(block: ArrayBufferLike): Promise<ArrayBufferLike> {
    const { LercParameters, planarConfiguration, samplesPerPixel = 1, bitsPerSample } = this.parameters as Parameters;
    const bytes = new Uint8Array(block);
    const outerCompression = LercParameters?.[1];
    const blob =
      outerCompression === 1
        ? inflateSync(bytes)
        : outerCompression === 2
          ? (await zstandardDecoder()).decode(bytes)
          : bytes;
    const { width, height, pixels, mask, bandMasks } = lerc.decode(new Uint8Array(blob).buffer, {
      returnPixelInterleavedDims: true,
    });
    const bands =
      planarConfiguration === BAND_BY_BAND
        ? 1
        : typeof bitsPerSample === "number"
          ? samplesPerPixel
          : bitsPerSample.length;
    const [first] = pixels;
    if (pixels.length * first.length !== width * height * bands) throw new Error("LERC with an alpha band is not read");
    const isFloat = first instanceof Float32Array || first instanceof Float64Array;
    const values = new (first.constructor as new (length: number) => typeof first)(width * height * bands);
    for (let i = 0; i < values.length; i++) {
      const pixel = Math.floor(i / bands);
      const isMasked = isFloat && (bandMasks?.[i % bands] ?? mask)?.[pixel] === 0;
      values[i] = isMasked ? Number.NaN : pixels.length === 1 ? first[i] : pixels[i % bands][pixel];
    }
    return values.buffer;
  }
}
