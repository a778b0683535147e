import { InputError } from "../../base/errors.js";
import { formatNumber } from "../../base/text.js";

export const MAX_LINE_BYTES = 1_000_000;
/** For the formats that must be held in memory whole. A JavaScript string cannot be much longer. */
export const MAX_DOCUMENT_BYTES = 500e6;
/** Lines and polygons are held in memory whole. */
const MAX_FEATURES = 2e6;
export const DEFAULT_MAX_UNZIPPED_BYTES = 20e9;

export function formatBytes(bytes: number): string {
  const [size, unit] = bytes >= 1e9 ? [1e9, "GB"] : bytes >= 1e6 ? [1e6, "MB"] : [1e3, "kB"];
  return `${formatNumber(bytes / size)} ${unit}`;
}

export function checkDocumentSize(bytes: number, file: string): void {
  if (bytes <= MAX_DOCUMENT_BYTES) return;
  throw new InputError(
    `A file of this format may hold at most ${formatBytes(MAX_DOCUMENT_BYTES)}.`,
    "Save it as CSV or Parquet, which may be of any size, or split it and give the folder of parts.",
    { file },
  );
}

export function checkFeatureCount(count: number, file: string): void {
  if (count <= MAX_FEATURES) return;
  const problem = `It has over ${formatNumber(MAX_FEATURES)} rows, which is too many to read as lines or polygons.`;
  throw new InputError(problem, "Keep only those that are needed, or split it and give the folder of parts.", { file });
}

export function checkUnzippedSize(bytes: number, file: string, limit = DEFAULT_MAX_UNZIPPED_BYTES): void {
  if (bytes <= limit) return;
  throw new InputError(
    `It unzips to more than ${formatBytes(limit)}.`,
    "If that is expected, raise the limit with --max-unzipped-size.",
    { file },
  );
}
