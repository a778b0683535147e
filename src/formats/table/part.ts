/** A sheet of a workbook, a layer of a GeoPackage or a data frame of R. Other files have one part, with no name. */
export interface Part<T> {
  name?: string;
  /** The one to take where several would do. */
  isUsual?: boolean;
  open(): T | Promise<T>;
}
