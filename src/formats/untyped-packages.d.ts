declare module "seek-bzip" {
  const bzip2: {
    Stream: new () => object;
    decode(input: object, output: { writeByte(byte: number): void }, hasSeveralStreams: boolean): void;
  };
  export default bzip2;
}

declare module "lerc" {
  const lerc: {
    decode(
      bytes: ArrayBufferLike,
      options: { returnPixelInterleavedDims: boolean },
    ): {
      width: number;
      height: number;
      pixels: (Float32Array | Float64Array | Int32Array)[];
      mask?: Uint8Array | null;
      bandMasks?: Uint8Array[];
    };
  };
  export default lerc;
}
