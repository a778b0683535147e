import { deflateRawSync } from "node:zlib";

/** A layer made ready for the page, with what was given up to make it fit. */
export interface Packed<Data> {
  data: Data;
  notes: string[];
}

export function pack(content: string | Float32Array): string {
  return deflateRawSync(content, { level: 3 }).toString("base64");
}

/**
 * The first attempt that fits in `bytes`. `attempt` is given a share of full detail: 1 at first, and then less each
 * time. It must come down to almost nothing as the share does.
 */
export function packWithin<Result extends Packed<{ packed: string }>>(
  bytes: number,
  attempt: (share: number) => Result,
): Result {
  for (let share = 1; ; ) {
    const result = attempt(share);
    const size = result.data.packed.length;
    if (size <= bytes || share < 1e-9) return result;
    share *= Math.max(0.5, Math.min(0.7, (0.9 * bytes) / size));
  }
}
