import type { DataFile } from "../files/find-files.js";
import type { Part } from "../table/part.js";
import type { ReadOptions } from "../table/schema.js";
import type { Frame } from "./frame.js";

/** Each frame of a Parquet or R file, as `use` makes it. */
export async function frameParts<T>(
  file: DataFile,
  { maxUnzippedSize }: ReadOptions,
  use: (frame: Frame) => Promise<T>,
): Promise<Part<T>[]> {
  const parts: Part<Frame>[] =
    file.format === "r"
      ? await (await import("./r-frames.js")).rFrames(file)
      : [{ open: async () => (await import("./parquet.js")).parquetFrame(file, maxUnzippedSize) }];
  return parts.map((part) => ({ ...part, open: async () => use(await part.open()) }));
}
