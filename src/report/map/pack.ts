import { deflateRawSync } from "node:zlib";

/** A layer made ready for the page, with what was given up to make it fit. */
export interface Packed<Data> {
  data: Data;
  notes: string[];
}

/** Packs a layer at a share of its full detail. The result must come down to almost nothing as the share does. */
export type Packer<Data> = (share: number) => Packed<Data>;

export function pack(content: string | Float32Array): string {
  return deflateRawSync(content, { level: 3 }).toString("base64");
}

/** All the layers within `bytes`. The small ones keep their full detail, and the large ones share what is left. */
export function packWithin<Data extends { packed: string }>(
  bytes: number,
  packers: readonly Packer<Data>[],
): Packed<Data>[] {
  const results = packers.map((packer) => packer(1));
  const size = (layer: number): number => results[layer].data.packed.length;
  const smallestFirst = [...results.keys()].sort((a, b) => size(a) - size(b));
  let spare = bytes;
  for (const [done, layer] of smallestFirst.entries()) {
    const allowance = spare / (packers.length - done);
    for (let share = 1; size(layer) > allowance && share > 1e-9; ) {
      share *= Math.max(0.5, Math.min(0.7, (0.9 * allowance) / size(layer)));
      results[layer] = packers[layer](share);
    }
    spare -= size(layer);
  }
  return results;
}
